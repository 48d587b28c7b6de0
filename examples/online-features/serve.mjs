// Features computed for one request, from the file that the nightly Spark job reads too:
//
//   spark.read.schema(spec["schema"]).json(path).selectExpr(*spec["features"])
//
// Run: node examples/online-features/serve.mjs
import { readFileSync } from "node:fs";
import { compileRow } from "firesteel";

const { schema, features } = JSON.parse(readFileSync(new URL("features.json", import.meta.url), "utf8"));

// Compile as the service starts, in the job's session time zone.
const featuresOf = compileRow(features, { schema, timeZone: "UTC" });

const request = {
  user_id: "u-1042",
  seen_at: new Date("2024-03-10T08:00:00Z"),
  orders: [
    { placed_at: "2024-01-05T17:20:00Z", total: "19.99" },
    { placed_at: "2024-02-29T23:59:59Z", total: "5.01" },
  ],
};
console.log(JSON.stringify(featuresOf(request)));
