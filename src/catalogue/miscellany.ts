import { call, ifElse, literal } from "../../codegen/tree/build.js";
import type { Literal, Node } from "../../codegen/tree/nodes.js";
import type { Kernel } from "../../runtime/prepared.js";
import { Prepared } from "../../runtime/prepared.js";
import { raiseError } from "../../runtime/raise.js";
import { normalRandom, randomUuid, shuffled, twister, uniformRandom, xorshift } from "../../runtime/random.js";
import { arrayType, BIGINT, BOOLEAN, type DataType, DOUBLE, INT, STRING, VOID } from "../../runtime/types.js";
import { ARRAY, exactly, oneOf } from "../typing/type-sets.js";
import { constant, defaulting, define, type Entry, optional } from "./entry.js";

const SEED = optional(constant(exactly(oneOf(INT, BIGINT)), "SEED_EXPRESSION_IS_UNFOLDABLE"));

/** Each call in the text has a generator of its own, which runs on from row to row. A NULL seed is 0. */
function drawn(kernel: Kernel, generator: Kernel, seed: Node | undefined, type: DataType, ...args: Node[]): Node {
  const state = new Prepared(generator, seed ? [(seed as Literal).value ?? 0] : []);
  return call({ name: "random", kernel, neverFails: true, volatile: true }, args, type, [state]);
}

function random(names: string, what: string, kernel: Kernel, generator: Kernel, type: DataType): Entry {
  return define(names, {
    doc: `A random ${what}. With a seed, the rows get what they would in Spark's first partition.`,
    example: [`${names.split(" ")[0]}()`],
    params: { seed: SEED },
    resolve: ([seed]) => drawn(kernel, generator, seed, type),
  });
}

function raised(message: Node): Node {
  return call({ name: "raise_error", kernel: raiseError, acceptsNull: true, returnsNull: true }, [message], VOID);
}

export const MISCELLANY: readonly Entry[] = [
  random("rand random", "number, at least 0 and less than 1", uniformRandom, xorshift, DOUBLE),
  random("randn", "number from the standard normal distribution", normalRandom, xorshift, DOUBLE),
  random("uuid", "UUID, unfit for secrets", randomUuid, twister, STRING),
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
