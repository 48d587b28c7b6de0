/** Runs both back ends on each row, and fails where they differ. */

import type { VectorBuilder } from "../runtime/batches/builder.js";
import { describe } from "../runtime/boundary/describe.js";
import { timeOf } from "../runtime/boundary/objects.js";
import { FiresteelError, fail } from "../runtime/errors.js";
import type { Output, RowFunction } from "../runtime/queries/row-function.js";
import { copyOf, isMap } from "../runtime/values.js";
import type { Call, Node } from "./tree/nodes.js";
import { apply } from "./tree/operation.js";
import { rewrite } from "./tree/walk.js";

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

function membersOf(value: object): [unknown, unknown][] {
  const time = timeOf(value);
  if (time !== undefined) return [["time", time]];
  return isMap(value) ? [...value] : Object.entries(value);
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
  const left = membersOf(a);
  const right = membersOf(b);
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

/** A call that generated code made of a volatile function. `site` is its number in the tree. */
interface VolatileCall {
  readonly site: number;
  readonly name: string;
  readonly values: unknown;
  readonly outcome: Outcome;
}

/** The SQL values among a call's arguments, safe from later changes in place. */
function valuesOf(node: Call, args: readonly unknown[]): unknown {
  return copyOf(args.filter((_, i) => node.args[i].kind !== "static"));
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

/** An output that notes what passes through it to another. It holds the function of a batch to one row. */
class Transcript implements Output {
  readonly rows: unknown[] = [];
  readonly builder: VectorBuilder | undefined;
  private readonly answers: boolean[] = [];

  constructor(private readonly output?: Pick<Output, "add" | "countDown" | "builder">) {
    this.builder = output?.builder?.sibling();
  }

  added(): void {
    this.add(this.builder?.take().get(0));
  }

  nextRow(): boolean {
    return false;
  }

  add(row: unknown): void {
    this.rows.push(row);
    this.output?.add(row);
  }

  countDown(limit: number): boolean {
    const isLast = this.output?.countDown(limit) === true;
    this.answers.push(isLast);
    return isLast;
  }

  /** An output that keeps nothing, and counts as this one did. */
  replay(): Pick<Output, "add" | "countDown"> {
    let next = 0;
    return { add() {}, countDown: () => this.answers[next++] === true };
  }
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
  const recording = intercepted(tree, (site, node, args) => {
    const values = valuesOf(node, args);
    const outcome = outcomeOf(() => apply(node.operation, args));
    calls.push({ site, name: node.operation.name, values, outcome });
    return outcome;
  });
  const replaying = intercepted(tree, (site, node, args) => {
    const made = calls.pop();
    const { name } = node.operation;
    if (made?.site !== site) mismatch(`the interpreter called ${name}, and generated code ${made?.name ?? "nothing"}`);
    const found = difference(made.values, valuesOf(node, args), `the list of arguments of ${name}`);
    return found ? mismatch(found) : made.outcome;
  });
  const generated = generate(recording);
  const interpreted = interpret(replaying);

  function check(row: unknown, output?: Output): unknown {
    // Of what a plan's function returns, all that counts is whether it is true.
    const meaning = (result: unknown): unknown => (output ? result === true : result);
    const first = new Transcript(output);
    const ours = outcomeOf(() => meaning(generated(row, first)));
    if (isFinal(ours)) return resultOf(ours);
    calls.reverse();
    const second = new Transcript(first.replay());
    const theirs = outcomeOf(() => meaning(interpreted(row, second)));
    if (isFinal(theirs)) return resultOf(theirs);
    const unmatched = calls.pop();
    if (unmatched) mismatch(`generated code called ${unmatched.name}, and the interpreter nothing`);
    let reason = disagreement(ours, theirs);
    if ("value" in ours) reason ??= difference(first.rows, second.rows, "the rows");
    return reason ? mismatch(reason) : resultOf(ours);
  }

  // A caller's function may call this one again, for another row.
  return (row, output) => {
    const outer = calls;
    calls = [];
    const outcome = outcomeOf(() => check(row, output));
    calls = outer;
    return resultOf(outcome);
  };
}
