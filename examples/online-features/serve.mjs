// Features computed for one request at a time, from the file that the nightly Spark job, job.py, runs too.
//
// Run: node examples/online-features/serve.mjs
import { readFileSync } from "node:fs";
import { compileQuery, parseDefinitions } from "firesteel";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

// Compile once, as the service starts.
const definitions = parseDefinitions(read("features.sql"), { file: "features.sql" });
const featuresOf = compileQuery("TABLE features", { definitions });

for (const request of read("visits.jsonl").trim().split("\n")) {
  const [features] = featuresOf(JSON.parse(request));
  console.log(JSON.stringify(features));
}
