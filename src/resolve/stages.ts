/** From what a chain of steps does to a row, in order, to one tree. */
import { call, coalesce, fold, ifElse, inputsOf, letIn, literal, loop, makeArray } from "../../codegen/tree/build.js";
import { factsOf } from "../../codegen/tree/facts.js";
import type { Binding, Clause, Loop, Node, Sink, Variable } from "../../codegen/tree/nodes.js";
import type { Operation } from "../../codegen/tree/operation.js";
import { mapChildren, rewrite } from "../../codegen/tree/walk.js";
import { concatArraysInPlace } from "../../runtime/collections/arrays.js";

/** The clauses that run once for the input row or, after a generator, once for each item of its loop. */
export interface Stage {
  readonly generator?: Loop;
  readonly clauses: Clause[];
}

/** A larger column keeps its variable, so that a long chain does not make a deep tree. */
const LARGEST_INLINED = 200;

const GATHER: Operation = {
  name: "gather",
  kernel: concatArraysInPlace,
  inPlace: { kernel: concatArraysInPlace },
  variadic: true,
};

/** How often each variable is read on the way to the result. One that is read within a loop has no bound. */
function countUses(stages: readonly Stage[], result: Node): ReadonlyMap<Variable, number> {
  const uses = new Map<Variable, number>();
  const count = (node: Node, times = 1): Node => {
    if (node.kind === "reference") uses.set(node.variable, (uses.get(node.variable) ?? 0) + times);
    return mapChildren(node, (child, repeated) => count(child, repeated ? Infinity : times));
  };
  const inner = new Set<Variable>();
  count(result);
  for (const { generator, clauses } of stages.toReversed()) {
    for (const clause of clauses.toReversed()) {
      if (clause.kind === "keep") count(clause.condition);
      else if (clause.kind === "bind" && uses.has(clause.variable)) count(clause.value);
    }
    if (!generator) continue;
    for (const clause of clauses) if (clause.kind === "bind") inner.add(clause.variable);
    for (const variable of uses.keys()) if (!inner.has(variable)) uses.set(variable, Infinity);
    for (const input of inputsOf(generator.source)) count(input);
  }
  return uses;
}

/**
 * Does as Spark's optimiser does, which decides whether a row fails: a column that is not used is never computed, one
 * that is used once is computed there, and a filter comes before the columns that it does not need.
 */
class Scheduler {
  private readonly inlined = new Map<Variable, Node>();

  constructor(private readonly uses: ReadonlyMap<Variable, number>) {}

  inline(node: Node): Node {
    return rewrite(node, (part) => (part.kind === "reference" && this.inlined.get(part.variable)) || part);
  }

  schedule(clauses: readonly Clause[]): Clause[] {
    const scheduled: Clause[] = [];
    const waiting = new Map<Variable, Node>();
    const release = (wanted: Iterable<Variable>): void => {
      const needed = new Set(wanted);
      for (const variable of needed) {
        const value = waiting.get(variable);
        if (value) for (const other of factsOf(value).free) needed.add(other);
      }
      for (const [variable, value] of waiting)
        if (needed.has(variable) && waiting.delete(variable)) scheduled.push({ kind: "bind", variable, value });
    };
    for (const clause of clauses) {
      if (clause.kind === "position") scheduled.push(clause);
      else if (clause.kind === "keep") {
        const condition = this.inline(clause.condition);
        release(factsOf(condition).free);
        scheduled.push({ kind: "keep", condition });
      } else if (this.uses.has(clause.variable)) {
        const value = this.inline(clause.value);
        const { volatile, size } = factsOf(value);
        const isInlined = !volatile && size <= LARGEST_INLINED && this.uses.get(clause.variable) === 1;
        (isInlined ? this.inlined : waiting).set(clause.variable, value);
        if (volatile) release([clause.variable]);
      }
    }
    release(waiting.keys());
    return scheduled;
  }
}

/** The result after the clauses, or NULL where one of them drops the row. */
function after(clauses: readonly Clause[], result: Node): Node {
  let [body, bindings] = [result, [] as Binding[]];
  for (const clause of clauses.toReversed()) {
    if (clause.kind === "bind") bindings.push(clause);
    else if (clause.kind === "keep")
      [body, bindings] = [ifElse(clause.condition, letIn(bindings.reverse(), body), literal(null, result.type)), []];
  }
  return letIn(bindings.reverse(), body);
}

/** The row, or NULL where it is dropped. If there is a generator, an array of rows. */
export function assemble(stages: readonly Stage[], row: Node): Node {
  const scheduler = new Scheduler(countUses(stages, row));
  const [first, ...generated] = stages.map(({ generator, clauses }) => ({
    generator: generator && (scheduler.inline(generator) as Loop),
    clauses: scheduler.schedule(clauses),
  }));
  const result = scheduler.inline(row);
  if (generated.length === 0) return after(first.clauses, result);

  const none = makeArray([], row.type);
  const orNone = (rows: Node): Node => (rows.nullable ? coalesce([rows, none], none.type) : rows);
  const rows = generated.reduceRight<Node | undefined>((inner, { generator, clauses }) => {
    const { source, span } = generator as Loop;
    const sink: Sink = inner
      ? fold("rows", none, (all) => ({ ...call(GATHER, [all, orNone(inner)], none.type), span }), false)
      : { kind: "array", element: result };
    return { ...loop(source, clauses, sink), span };
  }, undefined);
  return orNone(after(first.clauses, rows as Node));
}
