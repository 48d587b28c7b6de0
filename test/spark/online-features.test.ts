/** The example's one file of SQL, run by a PySpark job and by the service. It needs a build. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sparkCommand, sparkHome } from "./spark.mjs";

const example = (name: string) => resolve("examples/online-features", name);
const rowsIn = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function runJob(output: string): void {
  const libraries = join(sparkHome(), "python", "lib");
  const py4j = join(
    libraries,
    readdirSync(libraries).find((name) => name.startsWith("py4j")),
  );
  const env = {
    ...sparkCommand().env,
    PYTHONPATH: [dirname(sparkHome()), py4j].join(delimiter),
    PYSPARK_SUBMIT_ARGS: "--master local[1] --conf spark.ui.enabled=false pyspark-shell",
  };
  execFileSync("python3", [example("job.py"), example("visits.jsonl"), output], {
    env,
    cwd: dirname(output),
    stdio: "pipe",
  });
}

test("the service computes the features that the job writes, which are those that verify.sh has", () => {
  const folder = mkdtempSync(join(tmpdir(), "firesteel-features-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const output = join(folder, "features");
  runJob(output);
  const parts = readdirSync(output).filter((name) => name.startsWith("part-"));
  const offline = rowsIn(parts.map((name) => readFileSync(join(output, name), "utf8")).join(""));
  const online = rowsIn(execFileSync(process.execPath, [example("serve.mjs")], { encoding: "utf8" }));
  expect(offline).toHaveLength(2);
  expect(online).toEqual(offline);
  expect(rowsIn(readFileSync(example("spark-output.jsonl"), "utf8"))).toEqual(offline);
});
