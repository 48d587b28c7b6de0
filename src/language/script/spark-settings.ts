/** Spark's settings: those that Firesteel has, those that change no answer, and the rest. */

import { FiresteelError, fail, quoted } from "../../../runtime/errors.js";
import { zoneOf } from "../../../runtime/time/zones.js";
import type { Settings } from "../settings.js";

export const TIME_ZONE = "spark.sql.session.timeZone";

function flagOf(value: string): boolean {
  if (!/^(true|false)$/i.test(value))
    fail("INVALID_CONF_VALUE.TYPE_MISMATCH", `This setting is true or false, and not ${quoted(value)}.`);
  return value.toLowerCase() === "true";
}

function policyOf(value: string): Settings["mapKeyDedupPolicy"] {
  const policy = value.toUpperCase();
  if (policy === "EXCEPTION" || policy === "LAST_WIN") return policy;
  fail(
    "INVALID_CONF_VALUE.OUT_OF_RANGE_OF_OPTIONS",
    `This setting is EXCEPTION or LAST_WIN, and not ${quoted(value)}.`,
  );
}

function checkedZone(id: string): string {
  try {
    zoneOf(id);
    return id;
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    return fail("INVALID_CONF_VALUE.TIME_ZONE", error.reason);
  }
}

/** What each setting that is also an option of `compile` changes. */
export const OUR_SETTINGS = new Map<string, (value: string) => Partial<Settings>>([
  ["spark.sql.ansi.enabled", (value) => ({ ansi: flagOf(value) })],
  [TIME_ZONE, (value) => ({ timeZone: checkedZone(value) })],
  ["spark.sql.caseSensitive", (value) => ({ caseSensitive: flagOf(value) })],
  ["spark.sql.legacy.sizeOfNull", (value) => ({ legacySizeOfNull: flagOf(value) })],
  ["spark.sql.mapKeyDedupPolicy", (value) => ({ mapKeyDedupPolicy: policyOf(value) })],
]);

/** The starts of the names of the settings that decide only how Spark plans, runs, stores or writes. */
const HARMLESS = `
  adaptive. autoBroadcastJoinThreshold broadcastTimeout bucketing. cache. cartesianProductExec. catalog cbo. cli. codegen.
  constraintPropagation. crossJoin. cteRecursion debug. dynamicPartitionPruning. exchange. execution. extensions
  files.max files.min files.openCost hive. iceberg. inMemory join. leafNodeDefaultParallelism limit. max
  objectHashAggregate. optimizer. optimizeNullAwareAntiJoin pivotMaxValues planChangeLog. pyspark. redaction. repl.
  requireAll shuffle. sort. sortMergeJoinExec. sources.bucketing. sources.commit sources.parallel
  sources.partitionOverwriteMode sources.v2. statistics. storeAssignmentPolicy streaming. subexpressionElimination.
  thriftServer. thriftserver. timeType. ui. variable.substitute view. warehouse. window
  legacy.allowCreatingManagedTable legacy.allowNonEmptyLocation legacy.createHiveTable
`
  .trim()
  .split(/\s+/);

/** The same, among the settings of a file format. */
const HARMLESS_TO_FILES =
  /compression|pushdown|vectorized|batchSize|committer|InWrite$|outputTimestampType|writeLegacy/i;

/** The value that Firesteel follows, for the settings that scripts often set to it. Any other legacy one is false. */
const FOLLOWED = new Map(
  Object.entries({
    "ansi.doubleQuotedIdentifiers": "false",
    "ansi.enforceReservedKeywords": "false",
    "decimalOperations.allowPrecisionLoss": "true",
    "files.ignoreCorruptFiles": "false",
    "files.ignoreMissingFiles": "false",
    "jsonGenerator.ignoreNullFields": "true",
    "legacy.ctePrecedencePolicy": "corrected",
    "legacy.followThreeValuedLogicInArrayExists": "true",
    "legacy.literal.pickMinimumPrecision": "true",
    "legacy.timeParserPolicy": "corrected",
    "parquet.datetimeRebaseModeInRead": "corrected",
    "parquet.int96RebaseModeInRead": "corrected",
    "parser.escapedStringLiterals": "false",
    "parser.quotedRegexColumnNames": "false",
    timestampType: "timestamp_ltz",
  }),
);

const PREFIX = "spark.sql.";

/** Whether Spark could give another answer than ours under this value. That holds for any setting that is not known. */
export function mayChangeAnswers(key: string, value: string): boolean {
  if (!key.startsWith(PREFIX) || OUR_SETTINGS.has(key)) return false;
  const name = key.slice(PREFIX.length);
  if (HARMLESS.some((start) => name.startsWith(start)) || HARMLESS_TO_FILES.test(name)) return false;
  const byDefault = name.startsWith("legacy.") ? "false" : undefined;
  const followed = FOLLOWED.get(name) ?? byDefault;
  return value.toLowerCase() !== followed;
}
