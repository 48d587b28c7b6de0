/** A look at the text of files on the server, for the guesses that Spark does not make. */
import type { Value } from "../../../runtime/values.js";
import { sql } from "./dialect.js";
import type { WireOptions, WireRelation } from "./protocol.js";
import { RECURSIVE } from "./server-files.js";
import type { Session } from "./session.js";

export interface Search {
  readonly paths: readonly string[];
  /** Those of Spark's text source, which by default gives each line as `value`. */
  readonly options?: WireOptions;
  /** Spark SQL on `value`. */
  readonly where: string;
  readonly select: string;
  readonly limit: number;
}

export async function sample(session: Session, { paths, options, where, select, limit }: Search): Promise<Value[]> {
  const source = { format: "text", paths, options: { ...RECURSIVE, ...options } };
  const input: WireRelation = { filter: { input: { read: { source } }, condition: sql(where) } };
  const root: WireRelation = { limit: { input: { project: { input, expressions: [sql(select)] } }, count: limit } };
  const values: Value[] = [];
  for await (const rows of session.execute(root)) values.push(...rows.children[0].toArray());
  return values;
}
