"""The nightly job. Run: spark-submit job.py VISITS OUTPUT"""

import sys
from pathlib import Path

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
spark.conf.set("visits", sys.argv[1])

# Spark takes one statement at a time. In this file, only a statement's last line ends in a semicolon.
for statement in Path(__file__).with_name("features.sql").read_text().split(";\n"):
    if statement.strip():
        spark.sql(statement)

spark.table("features").write.json(sys.argv[2], ignoreNullFields=False)
