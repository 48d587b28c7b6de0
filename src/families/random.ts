import { call, ifElse, literal } from "../../codegen/tree/build.js";
import type { Literal, Node } from "../../codegen/tree/nodes.js";
import type { Kernel } from "../../runtime/prepared.js";
import { Prepared } from "../../runtime/prepared.js";
import { raiseError } from "../../runtime/raise.js";
import {
  normalRandom,
  randomBetween,
  randomText,
  randomUuid,
  shuffled,
  twister,
  uniformRandom,
  xorshift,
} from "../../runtime/random.js";
import { idCounter, nextId } from "../../runtime/row-ids.js";
import { arrayType, BIGINT, BOOLEAN, type DataType, DOUBLE, INT, STRING, VOID } from "../../runtime/types.js";
import { constant, defaulting, define, type Entry, optional, type Resolve } from "../language/functions/entry.js";
import { cast } from "../language/operations/casts.js";
import { mismatch } from "../language/typing/mismatch.js";
import { ARRAY, exactly, NUMERIC, oneOf } from "../language/typing/type-sets.js";

const SEED_TYPES = exactly(oneOf(INT, BIGINT));
const SEED = optional(constant(SEED_TYPES, "SEED_EXPRESSION_IS_UNFOLDABLE"));
const BOUND = constant(exactly(NUMERIC));

/** Each call in the text has a generator of its own, which runs on from row to row. A NULL seed is 0. */
function seeded(generator: Kernel, seed: Node | undefined): Prepared {
  return new Prepared(generator, seed ? [(seed as Literal).value ?? 0] : []);
}

function drawn(kernel: Kernel, generator: Kernel, seed: Node | undefined, type: DataType, ...args: Node[]): Node {
  return call({ name: "random", kernel, neverFails: true, volatile: true }, args, type, [seeded(generator, seed)]);
}

function random(names: string, what: string, kernel: Kernel, generator: Kernel, type: DataType): Entry {
  return define(names, {
    doc: `A random ${what}. With a seed, the rows get what they would in Spark's first partition.`,
    example: [`${names.split(" ")[0]}()`],
    params: { seed: SEED },
    resolve: ([seed]) => drawn(kernel, generator, seed, type),
  });
}

/** The kinds of number, each of which gives its type to `uniform` in preference to those after it. */
const WIDEST_FIRST = ["double", "float", "decimal", "bigint", "int", "smallint", "tinyint"];

const uniform: Resolve = ([min, max, seed], context) => {
  // Of two DECIMAL types Spark takes that of the maximum, even if it cannot hold the minimum.
  const { type } = WIDEST_FIRST.indexOf(min.type.kind) < WIDEST_FIRST.indexOf(max.type.kind) ? min : max;
  const bounds = [min, max].map((bound) => cast(bound, DOUBLE, context));
  return cast(drawn(randomBetween, xorshift, seed, DOUBLE, ...bounds), type, context);
};

const randstr: Resolve = ([length, seed], { name }) => {
  const count = ((length as Literal).value ?? 0) as number;
  if (count < 0) mismatch("VALUE_OUT_OF_RANGE", `The length of ${name} cannot be negative, but is ${count}.`);
  return call({ name, kernel: randomText, volatile: true }, [literal(count, INT)], STRING, [seeded(xorshift, seed)]);
};

function raised(message: Node): Node {
  return call({ name: "raise_error", kernel: raiseError, acceptsNull: true, returnsNull: true }, [message], VOID);
}

export const MISCELLANY: readonly Entry[] = [
  random("rand random", "number, at least 0 and less than 1", uniformRandom, xorshift, DOUBLE),
  random("randn", "number from the standard normal distribution", normalRandom, xorshift, DOUBLE),
  random("uuid", "UUID, unfit for secrets", randomUuid, twister, STRING),
  define("uniform", {
    doc: "A random number between two constants, of the wider of their types. An integer is rounded towards zero.",
    example: ["uniform(0, 100, 7)", "28"],
    params: { min: BOUND, max: BOUND, seed: optional(constant(SEED_TYPES)) },
    resolve: uniform,
  }),
  define("randstr", {
    doc: "A random string of so many letters and digits, unfit for secrets.",
    example: ["randstr(8, 7)", "6Ogz59i3"],
    params: { length: constant(INT), seed: optional(constant(SEED_TYPES)) },
    resolve: randstr,
  }),
  define("monotonically_increasing_id", {
    doc: "0 for the first row, and one more for each after it, as in Spark's first partition.",
    example: ["monotonically_increasing_id()"],
    params: {},
    resolve: () =>
      call({ name: "id", kernel: nextId, neverFails: true, volatile: true }, [], BIGINT, [new Prepared(idCounter, [])]),
  }),
  define("shuffle", {
    doc: "The elements in a random order.",
    example: ["shuffle(array(1, 2, 3))"],
    params: { array: oneOf(ARRAY, exactly(arrayType(VOID))), seed: SEED },
    resolve: ([array, seed]) => drawn(shuffled, twister, seed, array.type, array),
  }),
  define("raise_error", {
    doc: "Fails with the class USER_RAISED_EXCEPTION and the message.",
    example: ["if(1 > 0, 'fine', raise_error('not positive'))", "fine"],
    pyspark: { literals: ["message"] },
    params: { message: STRING },
    resolve: ([message]) => raised(message),
  }),
  define("assert_true", {
    doc: "NULL if the condition is true; else fails as `raise_error` does.",
    example: ["assert_true(1 > 0, 'not positive')", "NULL"],
    pyspark: { literals: ["message"] },
    params: { condition: exactly(BOOLEAN), message: defaulting(STRING, "The asserted condition is not true.") },
    resolve: ([condition, message]) => ifElse(condition, literal(null, VOID), raised(message)),
  }),
];
