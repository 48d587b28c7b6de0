/** Runs both back ends on each row, and fails where they differ. */

import type { Output, RowFunction } from "../../codegen/definition.js";
import type { Call, Node } from "../../codegen/tree/nodes.js";
import { apply } from "../../codegen/tree/operation.js";
import { rewrite } from "../../codegen/tree/walk.js";
import { describe } from "../../runtime/boundary/invalid-input.js";
import { FiresteelError, fail } from "../../runtime/errors.js";
import { copyOf } from "./results.js";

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

/** A mismatch ends the comparison. So does a check of input or of a limit, which goes with work that one back end may skip. */
function isFinal(outcome: Outcome): boolean {
  return (
    "error" in outcome &&
    outcome.error instanceof FiresteelError &&
    ["INVALID_INPUT", "LIMIT_EXCEEDED", "BACKEND_MISMATCH"].includes(outcome.error.code)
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

function mismatch(reason: string): never {
  fail("BACKEND_MISMATCH", `The back ends disagree, which is a bug in Firesteel: ${reason}.`);
}

interface VolatileCall {
  /** The number of the call in the tree. */
  readonly site: number;
  readonly name: string;
  readonly args: unknown;
  readonly outcome: Outcome;
}

/** The tree with each volatile call, such as that of `rand()`, made through `intercept`. */
function intercepted(tree: Node, intercept: (site: number, node: Call, args: unknown[]) => Outcome): Node {
  let sites = 0;
  return rewrite(tree, (node) => {
    if (node.kind !== "call" || !node.operation.volatile) return node;
    const site = sites++;
    const kernel = (args: unknown[]): unknown => resultOf(intercept(site, node, args));
    return { ...node, operation: { ...node.operation, kernel, variadic: true, inline: undefined } };
  });
}

/**
 * Generated code runs first, and makes the volatile calls. The interpreter must make the same ones, in the same order and
 * with the same arguments, and is given their results. That holds on a row that fails too.
 */
export function crossCheck(
  tree: Node,
  generate: (tree: Node) => RowFunction,
  interpret: (tree: Node) => RowFunction,
): RowFunction {
  let calls: VolatileCall[] = [];
  const valuesOf = (node: Call, args: unknown[]): unknown =>
    copyOf(args.filter((_, i) => node.args[i].kind !== "static"));
  const record = intercepted(tree, (site, node, args) => {
    const made = {
      site,
      name: node.operation.name,
      args: valuesOf(node, args),
      outcome: outcomeOf(() => apply(node.operation, args)),
    };
    calls.push(made);
    return made.outcome;
  });
  const replay = intercepted(tree, (site, node, args) => {
    const [made, { name }] = [calls.pop(), node.operation];
    if (made?.site !== site)
      mismatch(`the interpreter called ${name} where generated code called ${made?.name ?? "nothing"}`);
    const found = difference(made.args, valuesOf(node, args), `the list of arguments of ${name}`);
    return found ? mismatch(found) : made.outcome;
  });
  const [first, second] = [generate(record), interpret(replay)];

  return (row, output) => {
    const [outer, rows, twins, answers] = [calls, [] as unknown[], [] as unknown[], [] as boolean[]];
    const generating: Output = {
      add: (made) => output?.add(rows[rows.push(made) - 1]),
      countDown: (limit) => answers[answers.push(output?.countDown(limit) === true) - 1],
    };
    const interpreting: Output = { add: (made) => twins.push(made), countDown: () => answers.shift() === true };
    calls = [];
    try {
      const generated = outcomeOf(() => first(row, generating));
      if (isFinal(generated)) return resultOf(generated);
      calls.reverse();
      const interpreted = outcomeOf(() => second(row, interpreting));
      if (isFinal(interpreted)) return resultOf(interpreted);
      const extra = calls.at(-1) && `generated code called ${calls.at(-1)?.name} where the interpreter called nothing`;
      const reason =
        disagreement(generated, interpreted) ??
        extra ??
        ("value" in generated ? difference(rows, twins, "the list of rows") : undefined);
      return reason ? mismatch(reason) : resultOf(generated);
    } finally {
      calls = outer;
    }
  };
}
