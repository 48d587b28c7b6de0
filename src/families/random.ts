import { call, literal } from "../../codegen/tree/build.js";
import type { Literal } from "../../codegen/tree/nodes.js";
import type { Operation } from "../../codegen/tree/operation.js";
import { inputFileName } from "../../runtime/input-file.js";
import { type Kernel, Prepared } from "../../runtime/prepared.js";
import {
  normalRandom,
  randomBetween,
  randomText,
  randomUuid,
  twister,
  uniformRandom,
  xorshift,
} from "../../runtime/random.js";
import { idCounter, nextId } from "../../runtime/row-ids.js";
import { BIGINT, type DataType, DOUBLE, INT, STRING } from "../../runtime/types.js";
import { constant, define, type Entry, optional, type Resolve } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { drawn, SEED, SEED_TYPES } from "../language/functions/seeds.js";
import { cast } from "../language/operations/casts.js";
import { mismatch } from "../language/typing/mismatch.js";
import { exactly, NUMERIC } from "../language/typing/type-sets.js";

const BOUND = constant(exactly(NUMERIC));

const NEXT_ID: Operation = {
  name: "id",
  kernel: nextId,
  neverFails: true,
  volatile: true,
  varies: "random",
  hasState: true,
};
const INPUT_FILE: Operation = { name: "input_file_name", kernel: inputFileName, neverFails: true, volatile: true };

function defineRandom(names: string, what: string, kernel: Kernel, generator: Kernel, type: DataType): Entry {
  return define(names, {
    doc: `A random ${what}. With a seed, the rows get what they would in Spark's first partition.`,
    example: [`${names.split(" ")[0]}()`],
    params: { seed: SEED },
    resolve: ([seed]) => drawn({ kernel, neverFails: true }, generator, seed, type),
  });
}

/** The kinds of number, each of which gives its type to `uniform` in preference to those after it. */
const WIDEST_FIRST = ["double", "float", "decimal", "bigint", "int", "smallint", "tinyint"];

const uniform: Resolve = ([min, max, seed], context) => {
  // Of two DECIMAL types Spark takes that of the maximum, even if it cannot hold the minimum.
  const { type } = WIDEST_FIRST.indexOf(min.type.kind) < WIDEST_FIRST.indexOf(max.type.kind) ? min : max;
  const bounds = [min, max].map((bound) => cast(bound, DOUBLE, context));
  const value = drawn({ kernel: randomBetween, neverFails: true }, xorshift, seed, DOUBLE, ...bounds);
  return cast(value, type, context);
};

const randstr: Resolve = ([length, seed], { name }) => {
  const count = ((length as Literal).value ?? 0) as number;
  if (count < 0) mismatch("VALUE_OUT_OF_RANGE", `The length of ${name} cannot be negative, but is ${count}.`);
  return drawn({ kernel: randomText }, xorshift, seed, STRING, literal(count, INT));
};

export const random = new Family("Random values, row numbers and file names", [
  defineRandom("rand random", "number, at least 0 and less than 1", uniformRandom, xorshift, DOUBLE),
  defineRandom("randn", "number from the standard normal distribution", normalRandom, xorshift, DOUBLE),
  defineRandom("uuid", "UUID, unfit for secrets", randomUuid, twister, STRING),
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
    resolve: () => call(NEXT_ID, [], BIGINT, [new Prepared(idCounter, [])]),
  }),
  define("input_file_name", {
    doc: "The URI of the file that the row is read from. It is empty for a row that comes from no file.",
    example: ["input_file_name()", ""],
    params: {},
    resolve: () => call(INPUT_FILE, [], STRING),
  }),
]);
