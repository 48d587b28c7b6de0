/** Tells from the statistics of some rows that a plan would keep none of them, and fail on none, so that they need not be read. */

import { orderOf } from "../../runtime/descriptors/kinds.js";
import { realise } from "../../runtime/prepared.js";
import type { DataType, StructField } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { foldConstants } from "../passes/fold-constants.js";
import { inlineColumns } from "../passes/inline-columns.js";
import { isSkippable } from "../tree/facts.js";
import type { Call, Node, Variable } from "../tree/nodes.js";
import { apply, givesNull } from "../tree/operation.js";
import type { ResolvedPlan } from "./resolved-plan.js";

/** What a column or an expression may be, over some rows. */
export interface Possible {
  readonly mayBeNull: boolean;
  readonly mayBePresent: boolean;
  /** No value lies outside these, in Spark's order. They need not be values that occur. */
  readonly bounds?: readonly [least: Value, greatest: Value];
}

export interface Statistics {
  readonly rows: number;
  /** Undefined if nothing is known of the column in this type. */
  of(column: StructField): Possible | undefined;
}

const ANYTHING: Possible = { mayBeNull: true, mayBePresent: true };

function only(value: Value): Possible {
  return { mayBeNull: value === null, mayBePresent: value !== null, bounds: [value, value] };
}

function truth(mayBeFalse: boolean, mayBeTrue: boolean, mayBeNull: boolean): Possible {
  return { mayBeNull, mayBePresent: mayBeFalse || mayBeTrue, bounds: [!mayBeFalse, mayBeTrue] };
}

function mayBe(value: boolean, { mayBePresent, bounds }: Possible): boolean {
  return mayBePresent && (!bounds || bounds.includes(value));
}

/** Any of several values. Only for booleans are the bounds kept. */
function anyOf(choices: readonly Possible[], { kind }: DataType): Possible {
  const [mayBeFalse, mayBeTrue] = [false, true].map((value) => choices.some((choice) => mayBe(value, choice)));
  const mayBeNull = choices.some((choice) => choice.mayBeNull);
  if (kind === "boolean") return truth(mayBeFalse, mayBeTrue, mayBeNull);
  return choices.length === 1 ? choices[0] : { mayBeNull, mayBePresent: choices.some((choice) => choice.mayBePresent) };
}

/** The bounds of a call's result from those of its arguments, where what the call does is known well enough. */
function boundsOf(
  { operation, args, type }: Call,
  bounds: readonly NonNullable<Possible["bounds"]>[],
): Possible["bounds"] {
  const at = (...ends: number[]): Value =>
    apply(
      operation,
      bounds.map((pair, i) => pair[ends[i] ?? 0]),
    );
  if (bounds.every(([least, greatest]) => Object.is(least, greatest))) return [at(), at()];
  if (operation.isMonotonic) return [at(0), at(1)].sort(orderOf(type)) as [Value, Value];
  if (type.kind !== "boolean" || !(operation.operator || operation.among)) return undefined;
  const order = orderOf(args[0].type);
  const [[least, greatest], other] = bounds;
  const meets = (from: Value, to: Value): boolean => order(least, to) <= 0 && order(from, greatest) <= 0;
  if (operation.among) return [false, operation.among.some((value) => meets(value, value))];
  if (operation.operator === "=") {
    const isAlwaysEqual = order(least, other[1]) === 0 && order(greatest, other[0]) === 0;
    return [isAlwaysEqual, meets(...other)];
  }
  const extremes = [at(0, 1), at(1, 0)];
  return [!extremes.includes(false), extremes.includes(true)];
}

/** Evaluates a tree for all the rows at once. It notes any effect: a failure, a volatile call or a result. */
class Estimator {
  hasEffect = false;
  private readonly variables = new Map<Variable, Possible>();

  constructor(private readonly columnOf: Statistics["of"]) {}

  estimate(node: Node): Possible {
    switch (node.kind) {
      case "literal":
        return only(node.value);
      case "static":
        return { ...only(realise(node.data) as Value), mayBeNull: false, mayBePresent: true };
      case "column":
        return this.columnOf(node.column) ?? ANYTHING;
      case "reference":
        return this.variables.get(node.variable) ?? ANYTHING;
      case "let":
        for (const { variable, value } of node.bindings) this.variables.set(variable, this.estimate(value));
        return this.estimate(node.body);
      case "is-null": {
        const { mayBeNull, mayBePresent } = this.estimate(node.operand);
        return truth(mayBePresent, mayBeNull, false);
      }
      case "and":
      case "or":
        return this.logical(node.operands, node.kind === "or");
      case "case": {
        const choices: Possible[] = [];
        for (const { when, value } of node.branches) {
          const test = this.estimate(when);
          if (mayBe(true, test)) choices.push(this.estimate(value));
          if (!mayBe(false, test) && !test.mayBeNull) return anyOf(choices, node.type);
        }
        return anyOf([...choices, this.estimate(node.otherwise)], node.type);
      }
      case "coalesce": {
        const choices: Possible[] = [];
        for (const operand of node.operands) {
          const possible = this.estimate(operand);
          choices.push({ ...possible, mayBeNull: false });
          if (!possible.mayBeNull) return anyOf(choices, node.type);
        }
        return anyOf([...choices, only(null)], node.type);
      }
      case "call":
        return this.call(node);
      default:
        this.hasEffect ||= !isSkippable(node);
        return ANYTHING;
    }
  }

  private logical(operands: readonly Node[], decisive: boolean): Possible {
    let mayDecide = false;
    let mayPass = true;
    let mayBeNull = false;
    for (const operand of operands) {
      const possible = this.estimate(operand);
      mayDecide ||= mayBe(decisive, possible);
      if (!mayBe(!decisive, possible) && !possible.mayBeNull) return truth(!decisive, decisive, false);
      mayPass &&= mayBe(!decisive, possible);
      mayBeNull ||= possible.mayBeNull;
    }
    return decisive ? truth(mayPass, mayDecide, mayBeNull) : truth(mayDecide, mayPass, mayBeNull);
  }

  private call(node: Call): Possible {
    const { neverFails, volatile, acceptsNull } = node.operation;
    const args = node.args.map((arg) => this.estimate(arg));
    this.hasEffect ||= !neverFails || volatile === true;
    if (this.hasEffect || acceptsNull || givesNull(node.operation) || args.length === 0) return ANYTHING;
    const bounds = args.flatMap((arg) => (arg.bounds ? [arg.bounds] : []));
    const mayBePresent = args.every((arg) => arg.mayBePresent);
    return {
      mayBeNull: args.some((arg) => arg.mayBeNull),
      mayBePresent,
      bounds: mayBePresent && bounds.length === args.length ? boundsOf(node, bounds) : undefined,
    };
  }
}

/**
 * Makes the test of whether a part of a file can be passed over. `constants` are the columns that have one value
 * throughout a part, such as those from folder names, and `values` are theirs in the part that is tested.
 */
export function rulesOut(
  { result, treeFor }: ResolvedPlan,
  constants: readonly StructField[],
): (statistics: Statistics, values: readonly Value[]) => boolean {
  const tree = foldConstants(inlineColumns(treeFor(result)));
  return (statistics, values) => {
    const estimator = new Estimator((column) => {
      const at = constants.findIndex(({ name }) => name === column.name);
      return at < 0 ? statistics.of(column) : only(values[at]);
    });
    estimator.estimate(tree);
    return !estimator.hasEffect;
  };
}
