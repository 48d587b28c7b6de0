/**
 * Spark reads one JSON value from each line, or else one from each file. It must be told which, and it drops whatever
 * follows that value in silence.
 */
import { fail } from "../../../runtime/errors.js";
import { sample } from "./samples.js";
import type { Session } from "./session.js";

/** The text without what Spark's reader takes and its functions do not: a byte-order mark, UTF-16's zeros, and NaN. */
const TEXT = String.raw`regexp_replace(regexp_replace(value, r'^[^\[{]+|\x00', ''), r'[+-]?(NaN|Infinity|INF)', '0')`;
const STARTS_WITH_VALUE = `(json_object_keys(${TEXT}) IS NOT NULL OR json_array_length(${TEXT}) IS NOT NULL)`;
const HAS_MORE_THAN_VALUE = `IF(json_array_length('[' || ${TEXT} || ']') = 1, false, ${STARTS_WITH_VALUE})`;

/** Whether the first value is spread over lines. */
export async function spansLines(session: Session, paths: readonly string[]): Promise<boolean> {
  const where = String.raw`value RLIKE r'[\[{]'`;
  const [isWhole] = await sample(session, { paths, where, select: STARTS_WITH_VALUE, limit: 1 });
  return isWhole === false;
}

/** Refuses files of which Spark would read only a part. It takes a pass over them. */
export async function checkNothingIsDropped(
  session: Session,
  paths: readonly string[],
  wholeFiles: boolean,
): Promise<void> {
  const search = {
    paths,
    options: { wholetext: String(wholeFiles) },
    where: HAS_MORE_THAN_VALUE,
    select: "_metadata.file_path",
    limit: 1,
  };
  const [file] = await sample(session, search);
  if (file === undefined) return;
  const layout = wholeFiles
    ? "several JSON values, among values that span lines"
    : "a line with more than one JSON value";
  fail("UNSUPPORTED", `${file} has ${layout}, and a cluster would read only the first. Put each on a line of its own.`);
}
