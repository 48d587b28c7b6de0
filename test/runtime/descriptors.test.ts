import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { compareStrings } from "../../runtime/ordering.js";
import { STRING } from "../../runtime/types.js";
import { buildModule, compile } from "../../src/index.js";
import { bundled } from "../support/bundles.js";

test("every comparison, set and map takes equality from the type's descriptor", () => {
  const descriptor = descriptorOf(STRING);
  const { order, key } = descriptor;
  onTestFinished(() => void Object.assign(descriptor, { order, key }));
  const lower = (text) => text.toLowerCase();
  Object.assign(descriptor, { key: lower, order: (a, b) => compareStrings(lower(a), lower(b)) });

  const truths = [
    "a = b AND a <= b AND a <=> b AND a < 'Z' AND a IN ('AB', 'c') AND a IN (b, 'c')",
    "array(a) = array(b) AND struct(a AS x) = struct(b AS x) AND array(a) IN (array('AB'))",
    "array_contains(array(a), b) AND array_position(array(a), b) = 1 AND arrays_overlap(array(a), array(b))",
    "size(array_distinct(array(a, b))) = 1 AND size(array_distinct(array(array(a), array(b)))) = 1",
    "size(array_union(array(a), array(b))) = 1 AND size(array_except(array(a), array(b))) = 0",
    "map(a, 1)[b] = 1 AND map_contains_key(map(a, 1), b) AND m['AB'] = 1 AND size(map_zip_with(m, map(b, 1), (k, x, y) -> x)) = 1",
    "size(map(a, 1, b, 2)) = 1 AND size(map_concat(m, map(b, 2))) = 1 AND size(transform_keys(map(1, a, 2, b), (k, v) -> v)) = 1",
    "sort_array(array('Z', a))[0] = a AND array_max(array('Z', a)) = 'z' AND size(str_to_map('k:1,K:2')) = 1",
  ];
  const options = {
    schema: "a STRING, b STRING, m MAP<STRING, INT>",
    backend: "cross-check",
    mapKeyDedupPolicy: "LAST_WIN",
  };
  for (const truth of truths) expect(compile(truth, options)({ a: "ab", b: "AB", m: { Ab: 1 } }), truth).toBe(true);
});

/** The files of the runtime that leave code in the module's bundle. */
function bundledFiles(expression: string, schema: string) {
  const { sources } = bundled(buildModule(expression, { schema }).code);
  return sources.map((file) => file.replace("runtime/", ""));
}

test.each([
  ["sort_array(xs)", "xs ARRAY<STRING>", /time|json|records|hashes|^text|decimals/],
  ["CAST(xs AS STRING)", "xs ARRAY<INT>", /time|json|records|hashes|ordering|decimals/],
  ["map_keys(m)", "m MAP<INT, BINARY>", /time|json|records|hashes|^text|decimals/],
  ["hash(xs)", "xs ARRAY<INT>", /time|json|records|ordering|decimals/],
  ["to_json(s)", "s STRUCT<a: INT>", /hashes|ordering|base-n|records.read/],
  ["from_json(s, 'a INT')", "s STRING", /hashes|ordering|base-n|intervals|records.write/],
])("a module of %s carries no descriptor, and nothing of another type or method", (expression, schema, foreign) => {
  const files = bundledFiles(expression, schema);
  expect(files).toContain("errors.ts");
  expect(files.filter((file) => foreign.test(file) || /descriptors|compatibility/.test(file))).toEqual([]);
});

test("only the runtime's entry point imports what is kept for old modules", () => {
  const sources = ["src", "codegen", "runtime"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  const importers = sources.filter(
    (file) => file.endsWith(".ts") && readFileSync(file, "utf8").includes("/compatibility.js"),
  );
  expect(importers).toEqual(["runtime/index.ts"]);
});
