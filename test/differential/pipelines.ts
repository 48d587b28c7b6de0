/** Random pipelines over arrays: a source, some clauses and a sink. They are plain text, so that a million take minutes. */
import type { Choices } from "./choices.js";

/** The parts that a template asks for. Each call may give another. */
interface Parts {
  /** An ARRAY<INT>. */
  array(): string;
  /** An INT, or a BOOLEAN, that may use these variables. */
  int(...variables: string[]): string;
  test(...variables: string[]): string;
}

type Template = (parts: Parts) => string;
type Stage = (array: string, parts: Parts) => string;

/** Each is an ARRAY<INT>. */
export const SOURCES: Record<string, Template> = {
  column: ({ array }) => array(),
  field: () => "items.qty",
  slice: ({ array, int }) => `slice(${array()}, ${int()}, ${int()})`,
  reverse: ({ array }) => `reverse(${array()})`,
  sequence: ({ int }) => `sequence(${int()} % 5, ${int()} % 7)`,
  concat: ({ array }) => `concat(${array()}, ${array()})`,
  flatten: () => "flatten(grid)",
  "flat map": ({ array, int }) => `flatten(transform(${array()}, f -> array(f, ${int("f")})))`,
  "nested loops": ({ array, test }) =>
    `flatten(transform(${array()}, f -> filter(${array()}, g -> ${test("f", "g")})))`,
  coalesce: ({ array }) => `coalesce(${array()}, array())`,
  choice: ({ array, test }) => `if(${test()}, ${array()}, ${array()})`,
  list: ({ int }) => `array(${int()}, ${int()}, ${int()})`,
  zip: ({ array, int }) => `zip_with(${array()}, ${array()}, (l, r) -> ${int("l", "r")})`,
  keys: () => "map_keys(m)",
  values: () => "map_values(m)",
};

export const CLAUSES: Record<string, Stage> = {
  transform: (xs, { int }) => `transform(${xs}, (x, i) -> ${int("x", "i")})`,
  filter: (xs, { test }) => `filter(${xs}, (x, i) -> ${test("x", "i")})`,
  compact: (xs) => `array_compact(${xs})`,
  remove: (xs, { int }) => `array_remove(${xs}, ${int()})`,
  take: (xs) => `slice(${xs}, 1, 3)`,
  drop: (xs) => `slice(${xs}, 2, 100)`,
  records: (xs, { int }) => `transform(${xs}, x -> named_struct('a', x, 'b', ${int("x")})).b`,
};

const records: Stage = (xs, { int }) => `transform(${xs}, x -> named_struct('k', ${int("x")}, 'v', x))`;
const BY_KEYS =
  "CASE WHEN a.k > b.k THEN -1 WHEN a.k < b.k THEN 1 WHEN a.v < b.v THEN -1 WHEN a.v > b.v THEN 1 ELSE 0 END";
const NULLS_LAST =
  "CASE WHEN a.v IS NULL THEN 1 WHEN b.v IS NULL THEN -1 WHEN a.k = b.k THEN 0 WHEN a.k < b.k THEN -1 ELSE 1 END";
const growing = (xs, key, merge) =>
  `aggregate(${xs}, CAST(map() AS MAP<INT, INT>), (t, x) -> map_zip_with(t, map(${key}, x), (k, a, b) -> ${merge}))`;

export const SINKS: Record<string, Stage> = {
  collect: (xs, { test }) => `filter(${xs}, x -> ${test("x")})`,
  aggregate: (xs, { int }) => `aggregate(${xs}, 0, (s, x) -> s + ${int("x")})`,
  exists: (xs, { test }) => `exists(${xs}, x -> ${test("x")})`,
  forall: (xs, { test }) => `forall(${xs}, x -> ${test("x")})`,
  contains: (xs, { int }) => `array_contains(${xs}, ${int()})`,
  position: (xs, { int }) => `array_position(${xs}, ${int()})`,
  size: (xs) => `size(${xs})`,
  any: (xs) => `size(${xs}) > 0`,
  several: (xs) => `coalesce(size(${xs}), 0) >= 3`,
  first: (xs) => `${xs}[0]`,
  get: (xs) => `get(${xs}, 0)`,
  third: (xs) => `element_at(${xs}, 3)`,
  last: (xs) => `try_element_at(${xs}, -1)`,
  "field of the first": (xs, parts) => `get(${records(xs, parts)}, 0).k`,
  max: (xs) => `array_max(${xs})`,
  "min of structs": (xs, parts) => `array_min(${records(xs, parts)}).v`,
  join: (xs) => `array_join(${xs}, ',')`,
  distinct: (xs) => `array_distinct(${xs})`,
  map: (xs) => `map_from_entries(transform(${xs}, (x, i) -> struct(i, x)))`,
  "sums by key": (xs, { int }) => growing(xs, int("x"), "coalesce(a, 0) + coalesce(b, 0)"),
  "greatest by key": (xs, { int }) => growing(xs, int("x"), "greatest(a, b)"),
  "first of a sort": (xs, parts) => `array_sort(${records(xs, parts)}, (a, b) -> ${BY_KEYS})[0].v`,
  "last of a sort": (xs) => `try_element_at(sort_array(${xs}, false), -1)`,
};

/** These need their arrays whole, or look like the sinks above and must not be taken for them. */
const OTHER_SINKS: Stage[] = [
  (xs) => xs,
  (xs) => `${xs} IS NULL`,
  (xs, { array }) => `array_union(${xs}, ${array()})`,
  (xs, { int }) => `get(${xs}, ${int()})`,
  (xs) => `2 = size(${xs})`,
  (xs, { int }) => `array_join(${xs}, string(${int()}), string(${int()}))`,
  (xs, { array }) => `aggregate(${xs}, ${array()}, (s, x) -> concat(s, array(x, size(s))))`,
  (xs, { test }) => `aggregate(${xs}, false, (s, x) -> s OR ${test("x")})`,
  (xs, { int }) => `aggregate(${xs}, int(NULL), (s, x) -> coalesce(s, ${int("x")}))`,
  (xs, { int }) => growing(xs, int("x"), "coalesce(a, 0) + coalesce(b, 1)"),
  (xs, { int }) => growing(xs, int("x"), "coalesce(a + b, a, b)"),
  (xs) => `aggregate(${xs}, m, (t, x) -> map_zip_with(t, m, (k, a, b) -> coalesce(a, 0) + coalesce(b, 0)))`,
  (xs) =>
    `aggregate(${xs}, m, (t, x) -> map_zip_with(t, transform_values(m, (k, v) -> t[k - 1]), (k, a, b) -> least(a, b)))`,
  (xs) => `aggregate(${xs}, m, (t, x) -> map_zip_with(t, t, (k, a, b) -> least(a, b + x)))`,
  (xs, parts) => `get(array_sort(${records(xs, parts)}, (a, b) -> ${NULLS_LAST}), 0)`,
  (xs, parts) => `element_at(array_sort(${records(xs, parts)}, (a, b) -> if(a.k < b.k, -1, int(a.k > b.k))), -1).v`,
  (xs, parts) => `get(array_sort(${records(xs, parts)}, (a, b) -> if(a.k <= b.k, -1, 1)), 0).v`,
  (xs, parts) => `get(array_sort(${records(xs, parts)}), 0).v`,
  (xs, parts) => `get(array_sort(${records(xs, parts)}, (a, b) -> b.k - a.k), 0).v`,
  (xs) => `try_element_at(array_sort(${xs}, (a, b) -> a - b), -1)`,
  (xs) => `if(size(${xs}) > 0, ${xs}[0], -1)`,
  (xs, parts) => `map_from_entries(${records(xs, parts)})`,
];

/** The parts for a pipeline that has this depth left. At depth 0 its arrays are columns. */
export function partsOf(choices: Choices, depth: number, outer: string[] = []): Parts {
  const atom = (variables) => choices.pick([...variables, ...variables, ...outer, "n", "1", "2", "3"]);
  const parts: Parts = {
    array: () => (depth > 0 && choices.chance(60) ? arrayOf(choices, depth - 1, outer) : choices.pick(["xs", "ys"])),
    int(...variables) {
      const [a, b] = [atom(variables), atom(variables)];
      if (depth > 0 && choices.chance(6)) return innerInt(choices, depth - 1, variables, outer);
      if (choices.chance(2)) return "int(rand(1) * 4)";
      return choices.pick([
        a,
        a,
        `(${a} % 3)`,
        `(${a} + ${b})`,
        `int(6 div ${a})`,
        `coalesce(${a}, 1)`,
        `nullif(${a}, 2)`,
      ]);
    },
    test(...variables) {
      const [a, b] = [parts.int(...variables), atom(variables)];
      return choices.pick([`${a} > ${b}`, `${a} = ${b}`, `${a} < 2`, `${a} IS NOT NULL`, `(${a} IS NULL OR ${b} > 1)`]);
    },
  };
  return parts;
}

const INT_SINKS = ["aggregate", "size", "get", "first", "last", "max"];

function innerInt(choices: Choices, depth: number, variables: string[], outer: string[]) {
  const parts = partsOf(choices, depth, [...outer, ...variables]);
  return SINKS[choices.pick(INT_SINKS)](parts.array(), parts);
}

function withClauses(source: string, choices: Choices, parts: Parts) {
  const clauses = choices.list(2, () => choices.pick(Object.values(CLAUSES)));
  return clauses.reduce((array, clause) => clause(array, parts), source);
}

function arrayOf(choices: Choices, depth: number, outer: string[]) {
  const parts = partsOf(choices, depth, outer);
  return withClauses(choices.pick(Object.values(SOURCES))(parts), choices, parts);
}

/** A pipeline from this source to this sink. */
export function pipelineOf(source: string, sink: string, choices: Choices) {
  const parts = partsOf(choices, 0);
  return SINKS[sink](withClauses(SOURCES[source](parts), choices, parts), parts);
}

/** Pipelines within pipelines, with any sink. */
export function anyPipeline(choices: Choices) {
  const depth = choices.below(3);
  const sink = choices.pick([...Object.values(SINKS), ...OTHER_SINKS]);
  return sink(arrayOf(choices, depth, []), partsOf(choices, depth));
}

export const SCHEMA =
  "xs ARRAY<INT>, ys ARRAY<INT> NOT NULL, grid ARRAY<ARRAY<INT>>, items ARRAY<STRUCT<sku: STRING, qty: INT>>, m MAP<INT, INT>, n INT";

/** Half of the rows have no NULL, zero or great number, so that they come to the end of a long pipeline. */
export function rowOf(choices: Choices) {
  const isPlain = choices.chance(50);
  const orNull = (value) => (!isPlain && choices.chance(15) ? null : value);
  const int = () => orNull(isPlain ? 1 + choices.below(4) : choices.pick([0, 1, 2, 3, -1, -2, 2147483647]));
  const ints = () => choices.list(5, int);
  return {
    xs: orNull(ints()),
    ys: ints(),
    grid: orNull(choices.list(3, () => orNull(ints()))),
    items: orNull(choices.list(4, () => orNull({ sku: "a", qty: int() }))),
    m: orNull(new Map(choices.list(4, () => [choices.below(5), int()]))),
    n: int(),
  };
}
