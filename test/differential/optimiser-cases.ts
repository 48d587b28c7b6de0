/**
 * Cases for the optimiser, which go beyond what Spark is asked: VOID columns, volatile calls, collections that grow in a fold,
 * searches in loops, parts of results, near twins, trees that are large enough to be split, and plans with generators and limits.
 */
import { schemaOf } from "../../src/api/options/schema.js";
import { dataFrame } from "../../src/index.js";
import { Choices, choices } from "./choices.js";
import { Builder, CAST_TARGETS, inputFor, optionsFrom, type Term } from "./generator.js";
import { COLUMNS, twinsOf } from "./values.js";

const VOID_COLUMNS = ["nothing VOID", "blanks ARRAY<VOID>", "hollow STRUCT<v: VOID, n: INT>", "gaps MAP<STRING, VOID>"];
const VOID_FIELDS = schemaOf(VOID_COLUMNS.join()).fields;
const ALL_COLUMNS = [...COLUMNS, ...VOID_COLUMNS];

const functions = {
  echo: { params: ["INT"], returns: "INT", call: (n) => (n === 12 ? JSON.parse("") : n) },
  echo_all: { params: ["ARRAY<INT>"], returns: "ARRAY<INT>", call: (all) => all.reverse() },
};

const ofKind = (wanted: string) => (type) => type.kind === wanted;

class OptimiserBuilder extends Builder {
  protected ownFields() {
    return VOID_FIELDS;
  }

  protected candidate() {
    const special = [
      this.volatile,
      this.volatile,
      this.fromVoid,
      this.growing,
      this.pipeline,
      this.widened,
      this.racing,
      this.searching,
      this.pruned,
      this.flattened,
      this.growingMap,
      this.twins,
    ];
    return this.choose.chance(30) ? this.choose.pick(special).call(this) : super.candidate();
  }

  sql(kind: string) {
    return this.term(ofKind(kind))?.sql;
  }

  private volatile() {
    const integers = this.term((type) => String(type) === "ARRAY<INT>")?.sql;
    return this.choose.pick([`echo(${this.sql("int")})`, `echo_all(${integers})`, "rand(1)", "(rand(2) < 0.5)"]);
  }

  /** Two parts that differ only in constants that are nearly the same, and so must not be shared. */
  private twins() {
    const column = this.choose.pick(COLUMNS);
    const twin = () => `if(k < 9, ${this.choose.pick(twinsOf(column))}, ${column.split(" ")[0]})`;
    return `array(${twin()}, ${twin()}, ${twin()})`;
  }

  private fromVoid() {
    const value = this.choose.chance(50) ? this.sql("void") : `assert_true(${this.sql("boolean")})`;
    return `CAST(${value} AS ${this.choose.pick(CAST_TARGETS)})`;
  }

  /** Arithmetic that may or may not be able to overflow. */
  private widened() {
    const side = () => `bigint(${this.sql(this.choose.pick(["tinyint", "smallint", "int", "bigint"]))})`;
    return `(${side()} ${this.choose.pick(["+", "-", "*", "%", "div"])} ${side()})`;
  }

  private element(array: Term) {
    return { sql: `x${this.depth + 1}`, type: array.type.elementType };
  }

  /** A loop that feeds another. */
  private pipeline() {
    let array = this.term(ofKind("array"));
    for (let left = 2; array && left > 0 && this.depth < 2; left--) {
      const x = this.element(array);
      array = this.checked(`transform(${array.sql}, ${x.sql} -> ${this.within([x]).build(1)?.sql})`);
    }
    return array?.sql;
  }

  /** A loop that may fail part of the way through, which feeds one that makes volatile calls. */
  private racing() {
    const [x, y] = ["x", "y"].map((letter) => `${letter}${this.depth + 1}`);
    const [array, draw] = [this.choose.pick(["xs", "ys"]), this.choose.pick([`echo(${y})`, "int(rand(3) * 9)"])];
    const producer = `transform(${array}, ${x} -> int(10 div ${x}))`;
    return this.choose.pick([
      `transform(${producer}, ${y} -> ${draw})`,
      `exists(${producer}, ${y} -> ${draw} > 5)`,
      `zip_with(${this.sql("array")}, ${producer}, (${x}, ${y}) -> ${draw})`,
      `aggregate(${producer}, 0, (${x}, ${y}) -> ${draw})`,
    ]);
  }

  /** A fold that appends to an array, which is the accumulator or a field of it, and may also be read. */
  private growing() {
    if (this.depth >= 2) return undefined;
    const { choose } = this;
    const [source, start] = [this.term(ofKind("array")), this.term(ofKind("array"))] as Term[];
    const [x, name] = [this.element(source), `y${this.depth + 1}`];
    const isStruct = choose.chance(40);
    const initial = this.checked(isStruct ? `named_struct('n', 0, 'all', ${start.sql}, 'm', 0)` : start.sql);
    if (!initial) return undefined;
    const all = isStruct ? `${name}.all` : name;
    const body = this.within([{ sql: name, type: initial.type }, x]);
    const like = (type) => body.build(1, (other) => String(other) === String(type))?.sql;
    const grown = choose.pick([
      () => `array_append(${all}, ${like(start.type.elementType)})`,
      () => `concat(${all}, ${like(start.type)})`,
      () => `if(${like("BOOLEAN")}, concat(${all}, ${all}), ${all})`,
    ])();
    const other = () => choose.pick([`${name}.n + 1`, `size(${all})`]);
    const next = isStruct ? `named_struct('n', ${other()}, 'all', ${grown}, 'm', ${other()})` : grown;
    return `aggregate(${source.sql}, ${initial.sql}, (${name}, ${x.sql}) -> ${next})`;
  }

  /** A fold that adds entries to a map, which it may also read. */
  private growingMap() {
    if (this.depth >= 2) return undefined;
    const [x, map] = [`x${this.depth + 1}`, `y${this.depth + 1}`];
    const entry = `map(string(${x}), coalesce(${map}[string(${x})], 0) + size(${map}))`;
    const maps = this.choose.pick([`${map}, ${entry}`, `${map}, ${entry}, ${map}`, `${map}, stock, ${entry}`]);
    const initial = this.choose.pick(["stock", "map('1', 1)"]);
    return `aggregate(${this.choose.pick(["xs", "ys"])}, ${initial}, (${map}, ${x}) -> map_concat(${maps}))`;
  }

  /** A loop that searches an array which it does not change. Either may be long. */
  private searching() {
    const array = this.depth < 2 ? this.term(ofKind("array")) : undefined;
    if (!array) return undefined;
    const { choose } = this;
    const [x, y] = [this.element(array), `y${this.depth + 1}`];
    const lengthened = (sql) => (choose.chance(60) ? `flatten(array_repeat(${sql}, 35))` : sql);
    const searched = lengthened(this.like(array)?.sql);
    const sought = choose.chance(60) ? x.sql : this.within([x]).like(x)?.sql;
    const search = choose.pick([
      `array_contains(${searched}, ${sought})`,
      `exists(${searched}, ${y} -> ${y} = ${sought})`,
      `forall(${searched}, ${y} -> ${sought} != ${y})`,
      `array_position(${searched}, ${sought})`,
      `${choose.pick(["array_intersect", "array_except", "arrays_overlap"])}(array(${sought}), ${searched})`,
    ]);
    return `transform(${lengthened(array.sql)}, ${x.sql} -> ${search})`;
  }

  /** One or two parts of a value that a call builds. */
  private pruned() {
    const { choose } = this;
    const pieces = `split(${this.sql("string")}, ${choose.pick(["' '", "''", "'[,:]'", "'b*'", "'a', 2"])})`;
    const parsed = `from_json(${this.sql("string")}, 'a ${choose.pick(["INT", "STRING", "STRUCT<b: STRING>"])}, b ARRAY<INT>')`;
    const part = () =>
      choose.pick([
        `${pieces}[${choose.below(4)}]`,
        `get(${pieces}, ${choose.below(4)})`,
        `element_at(${pieces}, ${choose.pick([1, 2, -1])})`,
        `size(${pieces})`,
        `${parsed}.${choose.pick(["a", "b"])}`,
      ]);
    return choose.chance(50) ? part() : `struct(${part()} AS p, ${part()} AS q)`;
  }

  /** An array for each element, all joined. */
  private flattened() {
    const array = this.depth < 2 ? this.term(ofKind("array")) : undefined;
    const x = array && this.element(array);
    return x && `flatten(transform(${array.sql}, ${x.sql} -> ${this.within([x]).build(1, ofKind("array"))?.sql}))`;
  }

  /** The term among so many of its like that the tree is split, perhaps within a lambda. */
  large(term: Term) {
    const { choose } = this;
    const many = (make: () => string | undefined) => Array.from({ length: 40 + choose.below(120) }, make);
    const alike = () => (choose.chance(50) ? term : this.like(term))?.sql;
    const x = { sql: "x1", type: schemaOf("x INT").fields[0].type };
    const inLambda = () => choose.pick([alike(), `if(${x.sql} > 1, ${alike()}, NULL)`]);
    return choose.pick([
      () => `coalesce(${many(alike)})`,
      () => `array(${many(alike)})`,
      () => `struct(${many(() => this.term()?.sql)})`,
      () => `CASE ${many(() => `WHEN ${this.sql("boolean")} THEN ${alike()}`).join(" ")} END`,
      () => many(() => `(${alike()} IS NULL)`).join(choose.pick([" AND ", " OR "])),
      () => `arrays_zip(${many(() => this.sql("array"))})`,
      () => `transform(xs, ${x.sql} -> array(${many(inLambda)}))`,
    ])();
  }

  /** A generator with so many columns. */
  generator(): [sql: string, width: number] {
    const { choose } = this;
    const collection = this.build(1, ({ kind }) => kind === "array" || kind === "map") as Term;
    const [outer, width] = [choose.pick(["", "_outer"]), collection.type.kind === "map" ? 2 : 1];
    const value = this.term() as Term;
    return choose.pick<[string, number]>([
      [`explode${outer}(${collection.sql})`, width],
      [`explode${outer}(${collection.sql})`, width],
      [`posexplode${outer}(${collection.sql})`, width + 1],
      [`inline${outer}(items)`, 3],
      [`stack(3, ${value.sql}, ${this.like(value)?.sql})`, 1],
      [`json_tuple(${this.sql("string")}, 'a', 'b')`, 2],
    ]);
  }
}

function optionsFor(choose: Choices) {
  // With no bound on steps, nested loops over a long sequence would take hours.
  const limits = choose.chance(50) ? "untrusted" : { maxElements: 300 };
  const output = choose.chance(15) ? { bigint: "bigint", decimal: "number", timestamp: "date", map: "object" } : {};
  return { ...optionsFrom(choose), functions, limits, output };
}

function expressionFrom(numbers: number[], rowCount: number) {
  const choose = new Choices(numbers);
  const options = optionsFor(choose);
  const builder = new OptimiserBuilder(choose, options);
  const term = builder.build(1 + choose.below(4)) as Term;
  const expr = term.sql.length < 80 && choose.chance(4) ? builder.large(term) : term.sql;
  return { expr, options, ...inputFor(expr, numbers, rowCount, ALL_COLUMNS) };
}

/** Cases of `{ expr, schema, options, rows }`. */
export const expressions = (rowCount: number) => choices(900).map((numbers) => expressionFrom(numbers, rowCount));

/** A method of a data frame, and its arguments. */
export type Call = [method: string, ...args: unknown[]];

export const applied = (frame, calls: Call[]) =>
  calls.reduce((next, [method, ...args]) => next[method](...args), frame);

function planFrom(numbers: number[], rowCount: number) {
  const choose = new Choices(numbers);
  const options = optionsFor(choose);
  const calls: Call[] = [];
  let made: Term[] = [];
  for (let left = 1 + choose.below(5), count = 0; left > 0; left--) {
    const builder = new OptimiserBuilder(choose, options, made);
    const name = () => `c${++count}`;
    const generate = (): Call => {
      const [sql, width] = builder.generator();
      return ["selectExpr", "*", `${sql} AS (${Array.from({ length: width }, name)})`];
    };
    const compute = (): Call => ["withColumn", name(), builder.build(1 + choose.below(2))?.sql];
    const filter = (): Call => ["where", builder.build(1, ofKind("boolean"))?.sql];
    calls.push(choose.pick([compute, compute, generate, generate, filter, (): Call => ["limit", choose.below(6)]])());
    const { fields } = applied(dataFrame([], { ...options, schema: ALL_COLUMNS.join() }), calls).schema;
    made = fields.filter(({ name }) => /^c\d/.test(name)).map(({ name, type }) => ({ sql: name, type }));
  }
  calls.push(["select", "k", ...made.filter(() => !choose.chance(40)).map(({ sql }) => sql)]);
  return { calls, options, ...inputFor(JSON.stringify(calls), numbers, rowCount, ALL_COLUMNS) };
}

/** Cases of `{ calls, schema, options, rows }`. */
export const plans = (rowCount: number) => choices(900).map((numbers) => planFrom(numbers, rowCount));
