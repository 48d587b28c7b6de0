/** The grammar of CREATE TABLE and CREATE VIEW. Of their clauses, all that says how a table is stored is passed over. */

import { fail } from "../../../runtime/errors.js";
import { acceptAny, phrases } from "../statement/keywords.js";
import { leaveToSpark } from "../syntax/engine-only.js";
import { type CommandParser, checkDistinct, refusalIn } from "./command-parser.js";
import type { CreateTable, Creation, DeclaredColumn } from "./commands.js";

/** The words of the clauses that change no row. Their strings, numbers and brackets are passed over with them. */
const CLAUSE_WORDS = new Set(
  `at auto binding buckets by cluster clustered collection comment compensation credential cron day days defined
  delimited directories escaped every evolution fields format hour hours inputformat interval into items keys lines
  location map metrics minute minutes most none null on options outputformat refresh row schedule schema serde
  serdeproperties skewed sorted stored tblproperties terminated time trigger type update week weeks with zone`.split(
    /\s+/,
  ),
);

/** The clauses that give a table other rows or columns than the statement shows. */
const ROW_CHANGING = phrases("with row filter, default collation, like, clone, shallow clone, deep clone, language");

/** These keep a partition's column in its place. Spark's own formats move it to the end. */
const TABLE_FORMATS = ["delta", "iceberg"];

type TableDefinition = Pick<CreateTable, "columns" | "partitions" | "query">;

/** All that stands between the columns and the query. It gives the columns that move to the end. */
function parseClauses(parser: CommandParser): DeclaredColumn[] {
  const { tokens } = parser;
  let partitions: DeclaredColumn[] = [];
  let format = "";
  const seesClauseAfterWith = (): boolean => tokens.sees("with") && CLAUSE_WORDS.has(tokens.peek(1).key);
  const seesBareQuery = (): boolean => parser.seesQuery() && !seesClauseAfterWith();
  while (tokens.peek().kind !== "end" && !tokens.sees("as") && !seesBareQuery()) {
    const first = tokens.peek();
    if (acceptAny(tokens, ROW_CHANGING)) leaveToSpark("this clause", tokens.spanFrom(first));
    else if (tokens.accept("partitioned", "by")) partitions = parser.columns() ?? tokens.unexpected('"("');
    else if (tokens.accept("using")) format = tokens.path().join(".").toLowerCase();
    else if (tokens.accept("stored", "as") || tokens.accept("defined", "as")) tokens.next();
    else if (first.kind === "string" || first.kind === "number" || first.key === "(" || CLAUSE_WORDS.has(first.key))
      parser.skip();
    else tokens.unexpected("AS, or a clause such as USING");
  }
  // A partition that is written with a type is not among the table's other columns, so it comes last in any format.
  return TABLE_FORMATS.includes(format) ? partitions.filter(({ type }) => type) : partitions;
}

function parseDefinition(parser: CommandParser): TableDefinition {
  const { tokens } = parser;
  const first = tokens.peek();
  const columns = parser.columns();
  checkDistinct(columns ?? [], "COLUMN_ALREADY_EXISTS", tokens.spanFrom(first));
  const partitions = parseClauses(parser);
  const hasQuery = tokens.accept("as") || parser.seesQuery();
  if (hasQuery) return { columns: columns?.length ? columns : undefined, partitions, query: parser.query() };
  const untyped = columns?.find(({ type }) => !type);
  if (untyped) fail("PARSE_SYNTAX_ERROR", `The column ${untyped.name} needs a type.`, tokens.spanFrom(first));
  return { columns, partitions };
}

/** All that follows the word TABLE or VIEW. */
export function parseCreateTable(parser: CommandParser, head: Omit<Creation, "name">, isView: boolean): CreateTable {
  const creation = parser.creation(head, "CREATE_VIEW_WITH_IF_NOT_EXISTS_AND_REPLACE");
  let definition: TableDefinition = { partitions: [] };
  const fault = refusalIn(() => {
    definition = parseDefinition(parser);
  });
  return { kind: "create-table", ...creation, ...definition, isView, fault };
}
