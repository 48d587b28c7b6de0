/** The tables that a statement makes by itself: `VALUES` and `range`. Each resolves to a loop, as a generator does. */
import { literal, loop, makeArray, makeStruct, positionVariable, reference } from "../../../codegen/tree/build.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { FiresteelError, fail, type Span } from "../../../runtime/errors.js";
import { checkRows, type Limits, withLimits } from "../../../runtime/limits.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { BIGINT, formatType, INT, structType } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import { type GeneratorLoop, inline, row } from "../functions/generating.js";
import { arithmeticIn } from "../operations/arithmetic.js";
import { cast, unify } from "../operations/casts.js";
import { constantValue } from "../operations/constants.js";
import type { Settings } from "../settings.js";
import type { Syntax, SyntaxOf } from "../syntax/syntax.js";
import { commonTypeOf } from "../typing/common-type.js";
import { toSet } from "../typing/type-sets.js";
import type { Resolver } from "./resolver.js";
import { columnsOf, Scope } from "./scope.js";

/** Gives the rows to feed to a plan that reads no table. */
export type MakeInput = (limits: Limits) => Iterable<object>;

/** Spark computes each value once, before the query runs, so one that fails does so whether it is used or not. */
function computed(node: Node, settings: Settings): Node {
  if (factsOf(node).volatile)
    fail("INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE", "VALUES takes only constants.", node.span);
  try {
    const value = constantValue(node, settings);
    return value === undefined ? node : literal(value, node.type);
  } catch (error) {
    if (!(error instanceof FiresteelError) || error.code === "LIMIT_EXCEEDED") throw error;
    return fail("INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION", error.reason, error.span);
  }
}

/** Even in ANSI mode Spark finds the type of a column by the older rules, and does not let a string meet another type. */
function valuesColumn(cells: readonly Node[], name: string, settings: Settings): Node[] {
  const types = cells.map(({ type }) => type);
  const type = commonTypeOf(types, "numbers", { ...settings, ansi: false });
  if (type) return cells.map((cell) => computed(cast(cell, type, settings), settings));
  const reason = `The values in ${name} must have a type in common, but are ${[...new Set(types.map((each) => formatType(each)))].join(", ")}.`;
  return fail("INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE", reason);
}

export function valuesRows(rows: readonly (readonly Syntax[])[], resolver: Resolver): GeneratorLoop {
  const { settings } = resolver;
  const scope = new Scope([], settings);
  const names = rows[0].map((_, i) => `col${i + 1}`);
  const cells = rows.map((values, i) => {
    const reason = `Row ${i + 1} of VALUES must have ${names.length} values, as the first has, and has ${values.length}.`;
    if (values.length !== names.length) fail("INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH", reason, values[0]?.span);
    return values.map((value) => resolver.resolve(value, scope));
  });
  const columns = names.map((name, i) =>
    valuesColumn(
      cells.map((values) => values[i]),
      name,
      settings,
    ),
  );
  const structs = rows.map((_, i) =>
    makeStruct(
      names,
      columns.map((column) => column[i]),
    ),
  );
  return inline(makeArray(...unify(structs, "The rows of VALUES", settings))) as GeneratorLoop;
}

/** A range is fed to its plan in slices, each of which says where its ids start and how many it has. */
const SLICE = structType([
  { name: "first", type: BIGINT, nullable: false },
  { name: "count", type: INT, nullable: false },
]);
const SLICE_LENGTH = 1024;
const LONGEST_SLICE = 2 ** 31 - 2;

function* slices(start: bigint, end: bigint, step: bigint, limits: Limits, span?: Span): Generator<object> {
  const total = Number((end - start + step + (step > 0n ? -1n : 1n)) / step);
  // `maxSteps` holds for one call, so under that limit the whole range is one slice.
  const longest = limits.maxSteps === Infinity ? SLICE_LENGTH : LONGEST_SLICE;
  for (let made = 0; made < total; ) {
    withLimits(limits, () => checkRows(made + 1, span));
    const count = Math.min(longest, total - made, Math.floor(limits.maxElements) - made);
    yield { first: toLong(start + BigInt(made) * step), count };
    made += count;
  }
}

function rangeArgument(arg: Syntax, resolver: Resolver): bigint {
  const { settings } = resolver;
  const node = arg.kind === "named" ? undefined : resolver.resolve(arg, new Scope([], settings));
  if (!node || constantValue(node, settings) === undefined)
    fail("NON_FOLDABLE_ARGUMENT", "The arguments of range must be constants, in their order.", arg.span);
  const value = toSet(BIGINT).castFor(node.type, settings)
    ? constantValue(cast(node, BIGINT, settings), settings)
    : null;
  if (value === null) fail("UNEXPECTED_INPUT_TYPE", "An argument of range must be a number, and not NULL.", arg.span);
  return BigInt(value as Long);
}

/** `range(end)`, or `range(start, end, step, partitions)` with the last two optional. Partitions mean nothing here. */
export function rangeRows({ name, args, span }: SyntaxOf<"call">, resolver: Resolver): [GeneratorLoop, MakeInput] {
  resolver.functions.checkAllowed(name);
  if (args.length < 1 || args.length > 4)
    fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", `range takes 1 to 4 arguments, and has ${args.length}.`);
  const given = args.map((arg) => rangeArgument(arg, resolver));
  const [start, end, step = 1n, partitions = 1n] = given.length === 1 ? [0n, ...given] : given;
  if (step === 0n) fail("FAILED_FUNCTION_CALL", "The step of a range cannot be 0.");
  if (partitions < 1n) fail("FAILED_FUNCTION_CALL", "A range needs one partition or more.");
  const [first, count] = columnsOf(SLICE).map(({ node }) => node);
  const position = positionVariable("i");
  // The product may wrap around, but the sum then wraps back.
  const steps = cast(reference(position), BIGINT, resolver.settings);
  const distance = step === 1n ? steps : arithmeticIn("legacy", "*", [steps, literal(toLong(step), BIGINT)]);
  const sink = row(["id"], [arithmeticIn("legacy", "+", [first, distance])]);
  const rows = loop({ kind: "times", count }, [{ kind: "position", variable: position }], sink);
  return [{ ...rows, span } as GeneratorLoop, (limits) => slices(start, end, step, limits, span)];
}
