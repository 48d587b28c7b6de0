/**
 * Well-typed expressions and rows, from the catalogue's signatures. Each step applies a function to terms made so far,
 * and keeps the call if it compiles. So a new function is covered unasked, and subexpressions repeat.
 */

import { SECTIONS } from "../../src/api/catalogue.js";
import { schemaOf } from "../../src/api/options/schema.js";
import { compile, type DataType, FiresteelError } from "../../src/index.js";
import { parse } from "../../src/language/syntax/parser.js";
import { isInfix } from "../../src/language/syntax/syntax.js";
import { Choices, choices } from "./choices.js";
import { COLUMNS, LITERALS, sample } from "./values.js";

export interface Term {
  sql: string;
  type: DataType;
}

/** A generator makes rows, and so cannot stand within an expression. */
const families = Object.fromEntries(
  Object.entries(SECTIONS).map(([heading, entries]) => [heading, entries.filter(({ generates }) => !generates)]),
);
const EVERYTHING = Object.values(families).flat();
/** What the optimiser and the lowering have rules for. */
const CORE = [
  "Lambdas",
  "Lambdas",
  "Lambdas",
  "Arrays",
  "Maps",
  "Structs",
  "Collections",
  "Conditionals",
  "Predicates",
  "Arithmetic",
  "Arithmetic",
  "Variants",
];
export const FIELDS = schemaOf(COLUMNS.join()).fields;
const LEAVES = [
  ...FIELDS.map(({ name, type }) => ({ sql: name, type })),
  ...LITERALS.map((sql) => ({ sql, type: compile(sql).type })),
];
export const CAST_TARGETS = COLUMNS.map((column) => column.replace(/^\w+ | NOT NULL$/g, ""));
const LONGEST = 600;

export const exampleArguments = new Map(
  EVERYTHING.map((entry) => {
    const syntax = parse(entry.example[0]);
    const args = syntax.kind === "call" && entry.names.includes(syntax.name.toLowerCase()) ? syntax.args : [];
    const text = (arg) => (arg.span ? arg.span.text.slice(arg.span.start, arg.span.end) : `'${arg.value}'`);
    return [
      entry,
      args.map((arg) =>
        arg.kind === "lambda" || arg.kind === "named" || arg.kind === "alias" ? undefined : text(arg),
      ),
    ];
  }),
);

const VARIANT_PATHS = ["a", "b[1]", "a.b", "[0]"];

export function callOf(name: string, args: string[]) {
  if (name === ":") return `(${args[0]}:${VARIANT_PATHS[args.length % VARIANT_PATHS.length]})`;
  if (name === "between") return `(${args[0]} BETWEEN ${args[1]} AND ${args[2]})`;
  if (name === "in") return `(${args[0]} IN (${args.slice(1).join(", ")}))`;
  if (name === "not" || name === "!" || name === "~") return `(${name} ${args[0]})`;
  // Spark's grammar takes these units as keywords.
  if (name === "timestampadd" || name === "timestampdiff")
    return `${name}(${args.join(", ").replace(/^'(\w+)'/, "$1")})`;
  return isInfix({ kind: "call", name, args } as never) ? `(${args.join(` ${name} `)})` : `${name}(${args.join(", ")})`;
}

/** How many calls were tried, and how many of them Spark's rules refuse, which is how ill-typed ones are weeded out. */
export const attempts = { made: 0, refused: 0 };

export class Builder {
  protected readonly made: Term[];

  constructor(
    protected readonly choose: Choices,
    protected readonly options: object,
    private readonly variables: Term[] = [],
    protected readonly depth = 0,
    outer: Term[] = [],
  ) {
    this.made = [...outer, ...variables];
  }

  /** Further columns, of a builder that has some. */
  protected ownFields() {
    return [];
  }

  protected leaves(): Term[] {
    return [...LEAVES, ...this.ownFields().map(({ name, type }) => ({ sql: name, type }))];
  }

  /** The text of a term that may or may not compile. */
  protected candidate() {
    return this.choose.chance(22) ? this.syntax() : this.call();
  }

  /** A builder for a lambda's body. */
  protected within(variables: Term[]): this {
    const all = [...this.variables, ...variables.toReversed()];
    return new this.constructor(this.choose, this.options, all, this.depth + 1, this.made);
  }

  /** The latest term that fits, more often than not. */
  term(fits: (type: DataType) => boolean = () => true): Term | undefined {
    const recent = this.made.filter((term) => fits(term.type));
    if (recent.length > 0 && !this.choose.chance(30))
      return recent.at(this.choose.chance(40) ? this.choose.below(recent.length) : -1);
    const leaves = this.leaves().filter((term) => fits(term.type));
    return leaves.length > 0 ? this.choose.pick(leaves) : recent.at(-1);
  }

  /** Makes so many terms, and gives the last of them that fits. */
  build(steps: number, fits: (type: DataType) => boolean = () => true) {
    for (let left = steps, tries = steps * 5; left > 0 && tries > 0; tries--) {
      const term = this.checked(this.candidate());
      if (term) this.made.push(term);
      if (term) left--;
    }
    return this.made.findLast((term) => fits(term.type)) ?? this.term(fits);
  }

  protected checked(sql: string | undefined): Term | undefined {
    if (sql === undefined || sql.length > LONGEST) return undefined;
    const fields = [
      ...FIELDS,
      ...this.ownFields(),
      ...this.variables.map((term) => ({ name: term.sql, type: term.type, nullable: true })),
    ];
    const schema = { kind: "struct", fields: fields.filter(({ name }) => sql.includes(name)) } as const;
    attempts.made++;
    try {
      return { sql, type: compile(sql, { ...this.options, schema, backend: "interpreter" }).type };
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw new Error(`${sql} does not compile cleanly`, { cause: error });
      attempts.refused++;
      return undefined;
    }
  }

  protected like({ type }: Term) {
    return this.term((other) => String(other) === String(type));
  }

  private syntax() {
    const { choose } = this;
    const subject = this.term() as Term;
    const condition = () => this.term(({ kind }) => kind === "boolean")?.sql;
    switch (choose.below(5)) {
      case 0:
        return `${choose.pick(["CAST", "TRY_CAST"])}(${subject.sql} AS ${choose.pick(CAST_TARGETS)})`;
      case 1: {
        const otherwise = choose.chance(70) ? ` ELSE ${this.like(subject)?.sql}` : "";
        return `CASE WHEN ${condition()} THEN ${subject.sql} WHEN ${condition()} THEN ${this.like(subject)?.sql}${otherwise} END`;
      }
      case 2: {
        const { sql, type } = this.term(({ kind }) => kind === "array" || kind === "map") as Term;
        return `${sql}[${this.term(({ kind }) => kind === (type.kind === "map" ? type.keyType.kind : "int"))?.sql}]`;
      }
      default: {
        const { sql, type } = this.term(({ kind }) => kind === "struct") as Term;
        return type.kind === "struct" && type.fields.length > 0
          ? `${sql}.\`${choose.pick(type.fields).name}\``
          : undefined;
      }
    }
  }

  private call() {
    const { choose } = this;
    const entry = choose.pick(choose.chance(40) ? EVERYTHING : families[choose.pick(CORE)]);
    const { params } = choose.pick(entry.signatures);
    const args: Term[] = [];
    for (const param of params) {
      if (param.isOptional && !param.isRest && !choose.chance(50)) break;
      for (let count = param.isRest ? 1 + choose.below(3) : 1; count > 0; count--) {
        const borrowed = exampleArguments.get(entry)?.[args.length];
        const isBorrowed = borrowed && (param.isConstant || choose.chance(/^'/.test(borrowed) ? 55 : 10));
        const arg = param.takes
          ? this.lambda(param, args)
          : isBorrowed
            ? this.checked(borrowed)
            : this.argument(param, args);
        if (!arg) return undefined;
        args.push(arg);
      }
    }
    return callOf(
      choose.pick(entry.names),
      args.map((arg) => arg.sql),
    );
  }

  private argument({ expected }, before: Term[]) {
    if (this.choose.chance(6)) return this.term();
    const last = before.at(-1);
    if (last && expected.name === "any type" && !this.choose.chance(25)) {
      const type = last.type.kind === "array" && this.choose.chance(60) ? last.type.elementType : last.type;
      return this.like({ sql: "", type });
    }
    return this.term(expected.has);
  }

  private lambda({ takes, expected, fewest }, before: Term[]): Term | undefined {
    let offered;
    try {
      offered = takes(before, { ansi: true, ...this.options });
    } catch {
      return undefined;
    }
    if (this.depth >= 3 || offered.some(({ type }) => !type)) return undefined;
    const used = offered.slice(0, fewest && !this.choose.chance(40) ? fewest : undefined);
    const variables = used.map(({ type }, i) => ({ sql: `${"xyz"[i]}${this.depth + 1}`, type }));
    const inner = this.within(variables);
    const isMerge = offered[0].name === "accumulator" && offered.length === 2;
    const body = inner.build(
      1 + this.choose.below(3),
      isMerge ? (type) => String(type) === String(offered[0].type) : expected.has,
    );
    const names = variables.map(({ sql }) => sql).join(", ");
    return body && { sql: `${variables.length > 1 ? `(${names})` : names} -> ${body.sql}`, type: body.type };
  }
}

export function optionsFrom(choose: Choices) {
  return {
    ...(choose.chance(35) && { ansi: false }),
    ...(choose.chance(20) && { timeZone: choose.pick(["America/Los_Angeles", "Europe/Berlin", "Asia/Kolkata"]) }),
    ...(choose.chance(15) && { mapKeyDedupPolicy: "LAST_WIN" as const }),
  };
}

/** The schema of the columns that the text names, and rows of it. */
export function inputFor(text: string, numbers: number[], rowCount: number, columns = COLUMNS) {
  const schema = columns.filter((column) => new RegExp(`\\b${column.split(" ")[0]}\\b`).test(text)).join(", ");
  const [type, values] = [schemaOf(schema), new Choices(numbers.toReversed())];
  const rows = Array.from({ length: schema ? rowCount : 1 }, () => sample(values, type, false));
  return { schema: schema || undefined, rows };
}

function caseFrom(numbers: number[], rowCount: number) {
  const choose = new Choices(numbers);
  const options = optionsFrom(choose);
  const expr = (new Builder(choose, options).build(1 + choose.below(4)) as Term).sql;
  return { expr, options, ...inputFor(expr, numbers, rowCount) };
}

/** Cases of `{ expr, schema, options, rows }`, which Spark can be asked too. */
export const cases = (rowCount = 6) => choices(500).map((numbers) => caseFrom(numbers, rowCount));
