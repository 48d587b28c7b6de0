/** Tells from tokens alone where a statement names a table. Firesteel cannot parse all that Spark can. */

import { QUERY_WORDS } from "../../language/syntax/engine-only.js";
import type { Token } from "../../language/syntax/tokens.js";

/** What is known within one pair of brackets, or outside all of them. */
interface ClauseLevel {
  /** The word before the opening bracket. */
  readonly opener: string;
  /** What a comma separates here, where that is not expressions. */
  list?: "tables" | "rows" | "common tables";
  holdsQuery?: boolean;
  /** The names that a WITH clause has given so far. */
  readonly commonTables: string[];
  /** The name of the query that WITH is defining, which that query does not see. */
  defining?: string;
}

/** What a name that comes next would be. After TABLE, a table can have no alias. */
export type NameRole = "table" | "bare table" | "common table" | "alias" | "other";

const ENDS_FROM = ["select", "where", "by", "having", "view", "window", "qualify", "set", "|>"];
const BEFORE_QUERY = ["(", "as", "return"];
const BEFORE_TABLE = [...BEFORE_QUERY, ")", "union", "intersect", "except", "minus", "all", "distinct"];
/** The functions that have the word FROM among their arguments. */
const TAKES_FROM = ["extract", "substring", "substr", "trim", "overlay"];

export class TablePlaces {
  role: NameRole = "other";
  private readonly levels: ClauseLevel[] = [{ opener: "", commonTables: [] }];
  /** The keys of the last two tokens. A text starts as if after a bracket. */
  private previous = "(";
  private beforePrevious = "";

  private get level(): ClauseLevel {
    return this.levels[this.levels.length - 1];
  }

  /** The names that mean a query of a WITH clause here. */
  commonTables(): string[] {
    return this.levels.flatMap((level) => level.commonTables);
  }

  /** Moves past a token. With `startsPath` it moves past the whole name that the token starts, which is no keyword. */
  pass(token: Token, startsPath = false): void {
    const key = startsPath || this.previous === "." ? "" : token.key;
    this.role = this.roleAfter(key, token);
    this.beforePrevious = this.previous;
    this.previous = token.kind === "string" || token.kind === "number" ? "literal" : key;
  }

  private roleAfter(key: string, token: Token): NameRole {
    const { level, previous, role } = this;
    const followsOperand = previous === ")" || previous === "literal";
    if (role === "common table") {
      level.defining = token.text;
      // A recursive query does see its own name.
      if (previous === "recursive") level.commonTables.push(token.text);
      return key === "recursive" ? role : "other";
    }
    if (key === "(" || key === "[") return this.open();
    if (key === ")" || key === "]") return this.close();
    if (QUERY_WORDS.includes(key) && BEFORE_QUERY.includes(previous)) level.holdsQuery = true;
    if (key === "with" && BEFORE_QUERY.includes(previous)) return this.start("common tables", "common table");
    if (key === "table" && BEFORE_TABLE.includes(previous)) return this.start(undefined, "bare table");
    if (key === "values") return this.start(level.list === "tables" ? "rows" : undefined, "other");
    if (key === "join" || (key === "from" && this.startsFromClause())) return this.start("tables", "table");
    if (ENDS_FROM.includes(key)) return this.start(undefined, "other");
    if (key === "," && level.list === "tables") return "table";
    if (key === "," && level.list === "common tables") return "common table";
    // The rows of VALUES end at its alias.
    if (level.list === "rows" && token.kind === "word" && followsOperand) level.list = "tables";
    const isTableName = role === "table" && key !== "lateral";
    return key === "as" || isTableName ? "alias" : "other";
  }

  private startsFromClause(): boolean {
    const isComparison = this.previous === "distinct" && ["is", "not"].includes(this.beforePrevious);
    return !isComparison && !TAKES_FROM.includes(this.level.opener);
  }

  private start(list: ClauseLevel["list"], role: NameRole): NameRole {
    this.level.list = list;
    return role;
  }

  private open(): NameRole {
    const isTable = this.role === "table";
    if (this.previous === "(") this.level.holdsQuery = true;
    this.levels.push({ opener: this.previous, list: isTable ? "tables" : undefined, commonTables: [] });
    return isTable ? "table" : "other";
  }

  private close(): NameRole {
    const closed = this.levels.length > 1 ? this.levels.pop() : undefined;
    const { level } = this;
    if (closed?.holdsQuery && level.defining !== undefined) {
      level.commonTables.push(level.defining);
      level.defining = undefined;
    }
    return "alias";
  }
}
