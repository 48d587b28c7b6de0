import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.util.*;
import org.apache.spark.sql.*;

/** Runs the SQL statements in one JSON file, and writes the first column of each one's rows to another. */
public class Statements {
  public static void main(String[] args) throws Exception {
    ObjectMapper json = new ObjectMapper();
    SparkSession spark = SparkSession.builder().master("local[1]").getOrCreate();
    List<List<String>> results = new ArrayList<>();
    for (String statement : json.readValue(new File(args[0]), String[].class))
      results.add(spark.sql(statement).collectAsList().stream().map(row -> String.valueOf(row.get(0))).toList());
    json.writeValue(new File(args[1]), results);
    System.exit(0);
  }
}
