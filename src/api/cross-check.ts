/** Runs both back ends on each row, and fails where they differ. */
import type { RowFunction } from "../../codegen/plan.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { apply } from "../../codegen/tree/operation.js";
import { rewrite } from "../../codegen/tree/walk.js";
import { describe } from "../../runtime/boundary/invalid-input.js";
import { FiresteelError } from "../../runtime/errors.js";

type Outcome = { readonly value: unknown } | { readonly error: unknown };

function outcomeOf(run: () => unknown): Outcome {
  try {
    return { value: run() };
  } catch (error) {
    return { error };
  }
}

function resultOf(outcome: Outcome): unknown {
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}

function partsOf(value: object): [unknown, unknown][] {
  if (value instanceof Date) return [["time", value.getTime()]];
  return value instanceof Map ? [...value] : Object.entries(value);
}

/** Where and how two results differ, if they do. */
function difference(a: unknown, b: unknown, path: string): string | undefined {
  if (Object.is(a, b)) return undefined;
  const here = (): string => `${path} is ${describe(a)} from generated code, and ${describe(b)} from the interpreter`;
  if (
    typeof a !== "object" ||
    typeof b !== "object" ||
    !a ||
    !b ||
    Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)
  )
    return here();
  const [left, right] = [partsOf(a), partsOf(b)];
  if (left.length !== right.length) return `${here()}, of ${left.length} and ${right.length} parts`;
  for (const [i, [key, value]] of left.entries()) {
    const found =
      difference(key, right[i][0], `a key of ${path}`) ?? difference(value, right[i][1], `${path}[${describe(key)}]`);
    if (found) return found;
  }
  return undefined;
}

/** A check of input or of a limit goes with the work that it guards, which one back end may have left out. */
function isGuard(outcome: Outcome): boolean {
  return (
    "error" in outcome &&
    outcome.error instanceof FiresteelError &&
    ["INVALID_INPUT", "LIMIT_EXCEEDED"].includes(outcome.error.code)
  );
}

function disagreement(generated: Outcome, interpreted: Outcome): string | undefined {
  if ("value" in generated && "value" in interpreted)
    return difference(generated.value, interpreted.value, "the result");
  // Of two faults in one row, each back end may meet either first.
  if ([generated, interpreted].every((outcome) => "error" in outcome && outcome.error instanceof FiresteelError))
    return undefined;
  const [first, second] = [generated, interpreted].map((outcome) =>
    "error" in outcome ? `threw ${outcome.error}` : "gave a value",
  );
  return `generated code ${first}, and the interpreter ${second}`;
}

/** The results of volatile calls on one row, such as `rand()`: the first run makes them, and the second gets the same. */
type Tape = Map<number, Outcome[]>;

export function crossCheck(
  tree: Node,
  generate: (tree: Node) => RowFunction,
  interpret: (tree: Node) => RowFunction,
): RowFunction {
  const tapes: Tape[] = [];
  const taped = (draw: (recorded: Outcome[], make: () => unknown) => Outcome): Node => {
    let sites = 0;
    return rewrite(tree, (node) => {
      if (node.kind !== "call" || !node.operation.volatile) return node;
      const [{ operation }, site] = [node, sites++];
      const kernel = (args: unknown[]): unknown => {
        const tape = tapes[tapes.length - 1];
        const recorded = tape.get(site) ?? [];
        tape.set(site, recorded);
        return resultOf(draw(recorded, () => apply(operation, args)));
      };
      return { ...node, operation: { ...operation, kernel, variadic: true, inline: undefined } };
    });
  };
  const first = generate(taped((recorded, make) => recorded[recorded.push(outcomeOf(make)) - 1]));
  const second = interpret(taped((recorded, make) => recorded.shift() ?? outcomeOf(make)));

  return (row) => {
    tapes.push(new Map());
    const outcomes = [outcomeOf(() => first(row)), outcomeOf(() => second(row))] as const;
    tapes.pop();
    const guarded = outcomes.find(isGuard);
    const reason = guarded ? undefined : disagreement(...outcomes);
    if (reason)
      throw new FiresteelError("BACKEND_MISMATCH", `The back ends disagree, which is a bug in Firesteel: ${reason}.`);
    return resultOf(guarded ?? outcomes[0]);
  };
}
