/** What the next words of a statement mean. Spark reserves no word, so one that starts a clause can be a name too. */
import { QUERY_WORDS } from "../syntax/engine-only.js";
import { isName, type Tokens } from "../syntax/tokens.js";

type Phrases = readonly (readonly string[])[];

export function phrases(text: string): Phrases {
  return text.split(",").map((phrase) => phrase.trim().split(" "));
}

export const SET_OPERATIONS = phrases("union, intersect, except, minus");
export const SORTS = phrases("order by, sort by, cluster by, distribute by");
export const WINDOW_CLAUSES = phrases("window, qualify");
export const GROUPINGS = phrases("group by, having");

/** The words that may stand before JOIN. */
export const JOIN_TYPES = ["inner", "cross", "left", "right", "full", "outer", "semi", "anti", "natural"];

/** What may follow a table, and is left to Spark. */
export const TABLE_OPTIONS = phrases(
  "tablesample, with (, version as of, timestamp as of, system_version as of, system_time as of, for version, " +
    "for timestamp, for system_version, for system_time",
);

const AFTER_ITEM = [
  ...phrases("select, from, using, lateral view, where, limit, offset"),
  ...[SET_OPERATIONS, SORTS, WINDOW_CLAUSES, GROUPINGS].flat(),
];
const AFTER_TABLE = [...AFTER_ITEM, ...phrases("pivot (, unpivot"), ...TABLE_OPTIONS];

/** The words that can never be a table's alias. */
const JOIN_WORDS = [...JOIN_TYPES.filter((word) => word !== "outer"), "join", "lateral", "on", "using"];

const PIPE_WORDS = [
  ..."select extend set drop as where limit offset aggregate pivot unpivot tablesample join".split(" "),
  ...JOIN_TYPES,
  ...[SET_OPERATIONS, SORTS, WINDOW_CLAUSES].flat().map(([word]) => word),
];

export function nextOf(tokens: Tokens, choices: Phrases): readonly string[] | undefined {
  const { key } = tokens.peek();
  return choices.find((phrase) => phrase[0] === key && tokens.sees(...phrase));
}

/** Takes whichever of the phrases comes next. */
export function acceptAny(tokens: Tokens, choices: Phrases): boolean {
  const phrase = nextOf(tokens, choices);
  return phrase !== undefined && tokens.accept(...phrase);
}

function endsAt(tokens: Tokens, ahead: number): boolean {
  const { kind, key } = tokens.peek(ahead);
  return kind === "end" || [",", ")", ";", "|>"].includes(key);
}

/** A clause has something after its first word, so with nothing there that word is a name. */
function seesClause(tokens: Tokens, clauses: Phrases): boolean {
  return !endsAt(tokens, 1) && nextOf(tokens, clauses) !== undefined;
}

/** Whether the next word is the alias of a selected item, as the first `limit` is in `SELECT n limit FROM t limit 1`. */
export function seesItemAlias(tokens: Tokens): boolean {
  const isBeforeFrom = tokens.peek(1).key === "from" && isName(tokens.peek(2));
  return tokens.isName() && (isBeforeFrom || !seesClause(tokens, AFTER_ITEM));
}

export function seesTableAlias(tokens: Tokens): boolean {
  return tokens.isName() && !JOIN_WORDS.includes(tokens.peek().key) && !seesClause(tokens, AFTER_TABLE);
}

/** A single bar is a pipe too, where an operator's first word follows it. */
export function seesPipe(tokens: Tokens): boolean {
  return tokens.sees("|>") || (tokens.sees("|") && PIPE_WORDS.includes(tokens.peek(1).key));
}

export function seesQuery(tokens: Tokens): boolean {
  return QUERY_WORDS.includes(tokens.peek().key);
}

const COMMANDS = new Set(
  `add alter analyze apply begin cache call clear comment copy create declare delete deny desc describe drop execute
  explain fsck grant insert list load merge msck optimize refresh reorg repair replace reset restore revoke set show
  truncate uncache update use vacuum`.split(/\s+/),
);

/** Whether a statement that is no query comes next. */
export function seesCommand(tokens: Tokens): boolean {
  return COMMANDS.has(tokens.peek().key);
}
