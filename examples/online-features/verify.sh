#!/bin/sh
# Checks that Firesteel gives the rows that job.py wrote. It needs no Spark, so it can run in CI.
cd "$(dirname "$0")" || exit 2
npx firesteel verify "TABLE features" --definitions features.sql \
  --table visits=visits.jsonl --against spark-output.jsonl --key user_id
