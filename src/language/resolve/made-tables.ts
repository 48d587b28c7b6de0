/** The tables that a statement makes by itself: `VALUES` and `range`. Each resolves to a loop, as a generator does. */
import {
  call,
  elements,
  literal,
  loop,
  makeArray,
  makeStruct,
  positionVariable,
  reference,
} from "../../../codegen/tree/build.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Literal, Loop, Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { isMutable } from "../../../runtime/descriptors/kinds.js";
import { FiresteelError, fail } from "../../../runtime/errors.js";
import { checkRows } from "../../../runtime/limits.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { type IdRange, LONGEST_SLICE } from "../../../runtime/queries/own-input.js";
import { BIGINT, formatType, INT, structType } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import { copyOf } from "../../../runtime/values.js";
import { type GeneratorLoop, inline, row } from "../functions/generating.js";
import { arithmeticIn } from "../operations/arithmetic.js";
import { cast, unify } from "../operations/casts.js";
import { constantValue } from "../operations/constants.js";
import type { Settings } from "../settings.js";
import type { Syntax, SyntaxOf } from "../syntax/syntax.js";
import { commonTypeOf } from "../typing/common-type.js";
import { toSet } from "../typing/type-sets.js";
import type { Resolver } from "./resolver.js";
import { columnsOf, type Scope } from "./scope.js";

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
  const typeNames = new Set(types.map((each) => formatType(each)));
  const reason = `The values in ${name} must have a type in common, but are ${[...typeNames].join(", ")}.`;
  return fail("INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE", reason);
}

const COPY: Operation = { name: "copy", kernel: copyOf, neverFails: true };

/** One array of constant rows serves every call, so a value that a caller could change is copied from it. */
function sharedRows(table: Literal): Loop {
  const rows = inline({ ...table, shared: true }) as GeneratorLoop;
  const { element } = rows.sink;
  const operands = element.operands.map((cell) => (isMutable(cell.type) ? call(COPY, [cell], cell.type) : cell));
  return { ...rows, sink: { kind: "array", element: { ...element, operands } } };
}

export function valuesRows(rows: readonly (readonly Syntax[])[], resolver: Resolver, scope: Scope): GeneratorLoop {
  const { settings } = resolver;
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
  const table = makeArray(...unify(structs, "The rows of VALUES", settings));
  const value = constantValue(table, settings);
  return (value === undefined ? inline(table) : sharedRows(literal(value, table.type))) as GeneratorLoop;
}

/** The row by which a slice of a range is fed to its plan. */
const SLICE = structType([
  { name: "first", type: BIGINT, nullable: false },
  { name: "count", type: INT, nullable: false },
]);

function rangeArgument(arg: Syntax, resolver: Resolver, scope: Scope): bigint {
  const { settings } = resolver;
  const node = arg.kind === "named" ? undefined : resolver.resolve(arg, scope);
  if (!node || constantValue(node, settings) === undefined)
    fail("NON_FOLDABLE_ARGUMENT", "The arguments of range must be constants, in their order.", arg.span);
  const value = toSet(BIGINT).castFor(node.type, settings)
    ? constantValue(cast(node, BIGINT, settings), settings)
    : null;
  if (value === null) fail("UNEXPECTED_INPUT_TYPE", "An argument of range must be a number, and not NULL.", arg.span);
  return BigInt(value as Long);
}

/** `range(end)`, or `range(start, end, step, partitions)` with the last two optional. Partitions mean nothing here. */
export function rangeOf({ name, args, span }: SyntaxOf<"call">, resolver: Resolver, scope: Scope): IdRange {
  resolver.functions.checkAllowed({ name });
  if (args.length < 1 || args.length > 4)
    fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", `range takes 1 to 4 arguments, and has ${args.length}.`);
  const given = args.map((arg) => rangeArgument(arg, resolver, scope));
  const [start, end, step = 1n, partitions = 1n] = given.length === 1 ? [0n, ...given] : given;
  if (step === 0n) fail("FAILED_FUNCTION_CALL", "The step of a range cannot be 0.");
  if (partitions < 1n) fail("FAILED_FUNCTION_CALL", "A range needs one partition or more.");
  const roundingUp = step > 0n ? step - 1n : step + 1n;
  const count = Number((end - start + roundingUp) / step);
  return { start, step, count: Math.max(count, 0), span };
}

/** A range within another query is one slice, which is written into the program. */
function wholeSlice({ start, count }: IdRange): Node[] {
  checkRows(count > LONGEST_SLICE ? Infinity : count);
  return [literal(toLong(start), BIGINT), literal(count, INT)];
}

/** The loop over the ids of one slice. */
export function rangeRows(range: IdRange, isNested: boolean, settings: Settings): GeneratorLoop {
  const { step, span } = range;
  const [first, count] = isNested ? wholeSlice(range) : columnsOf(SLICE).map(({ node }) => node);
  const position = positionVariable("i");
  // The product may wrap around, but the sum then wraps back.
  const steps = cast(reference(position), BIGINT, settings);
  const distance = step === 1n ? steps : arithmeticIn("legacy", "*", [steps, literal(toLong(step), BIGINT)]);
  const sink = row(["id"], [arithmeticIn("legacy", "+", [first, distance])]);
  const rows = loop(elements(count, position), [], sink);
  return { ...rows, span } as GeneratorLoop;
}
