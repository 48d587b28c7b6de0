/**
 * Makes one tree of the actions that a plan takes on a row.
 *
 * When a column is computed decides whether a row fails, so the rule here is Spark's. A column is lazy: it is computed at
 * its first use. But one that is read more than once is forced, which is to say computed at a fixed place. That place is
 * just before the first filter that needs it or, if there is none, before the next generator, OFFSET or result. The rows
 * that an OFFSET skips are computed too.
 */

import {
  coalesce,
  ifElse,
  inputsOf,
  letIn,
  literal,
  logical,
  loop,
  reference,
  variable,
} from "../../../codegen/tree/build.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Binding, Let, Loop, Node, Sink, Variable } from "../../../codegen/tree/nodes.js";
import { mapChildren } from "../../../codegen/tree/walk.js";
import { BOOLEAN } from "../../../runtime/types.js";

export type Action =
  | ({ readonly kind: "bind" } & Binding)
  | { readonly kind: "filter"; readonly condition: Node }
  /** `isJoined` marks the rows of a table that a join brings in. */
  | { readonly kind: "generate"; readonly rows: Loop; readonly isJoined?: boolean }
  /** `limit` is the number of its count among the plan's. */
  | { readonly kind: "limit"; readonly limit: number }
  | { readonly kind: "offset"; readonly limit: number };

/** A column that would be larger with the lazy ones within it is forced too, so that a long chain makes no deep tree. */
const LARGEST_LAZY = 200;

/** How often each column is read on the way to the result. One that is read within a loop has no bound. */
function countUses(actions: readonly Action[], result: Node): ReadonlyMap<Variable, number> {
  const uses = new Map<Variable, number>();
  const columns = new Map<Variable, number>();
  const count = (node: Node, times = 1): Node => {
    if (node.kind === "reference") uses.set(node.variable, (uses.get(node.variable) ?? 0) + times);
    return mapChildren(node, (child, repeated) => count(child, repeated ? Infinity : times));
  };
  count(result);
  for (const action of actions.toReversed()) {
    if (action.kind === "filter") count(action.condition);
    else if (action.kind === "generate" || action.kind === "offset") {
      for (const variable of uses.keys()) uses.set(variable, Infinity);
      if (action.kind === "generate") for (const input of inputsOf(action.rows.source)) count(input);
    } else if (action.kind === "bind" && uses.has(action.variable)) {
      columns.set(action.variable, uses.get(action.variable) as number);
      count(action.value);
    }
  }
  return columns;
}

/** For each action, and last for the result, the columns that are forced just before it. */
function forcedColumns(actions: readonly Action[], result: Node): Variable[][] {
  const uses = countUses(actions, result);
  const pending = new Map<Variable, { value: Node; lazySize?: number }>();
  const force = (wanted: Iterable<Variable>): Variable[] => {
    const needed = new Set(wanted);
    for (const variable of needed) {
      const column = pending.get(variable);
      if (column) for (const other of factsOf(column.value).free) needed.add(other);
    }
    const columns = [...pending].filter(([variable]) => needed.has(variable));
    for (const [variable] of columns) pending.delete(variable);
    return columns.flatMap(([variable, { lazySize }]) => (lazySize ? [] : variable));
  };
  const forced = actions.map((action) => {
    if (action.kind === "filter") return force(factsOf(action.condition).free);
    if (action.kind === "generate" || action.kind === "offset") return force(pending.keys());
    if (action.kind !== "bind" || !uses.has(action.variable)) return [];
    const { variable, value } = action;
    const { free, size, volatile } = factsOf(value);
    const whole = [...free].reduce((sum, other) => sum + (pending.get(other)?.lazySize ?? 1) - 1, size);
    const isLazy = !volatile && whole <= LARGEST_LAZY && uses.get(variable) === 1;
    pending.set(variable, { value, lazySize: isLazy ? whole : undefined });
    // A random column is drawn for each row that reaches it, whatever comes after.
    return volatile ? force([variable]) : [];
  });
  return [...forced, force(pending.keys())];
}

function forcing(columns: readonly Variable[], body: Node): Node {
  const bindings = columns.map((column) => ({ variable: { ...column }, value: reference(column) }));
  return bindings.length === 0 ? body : { ...(letIn(bindings, body) as Let), forces: true };
}

function countDown(limit: number): Node {
  return { kind: "count-down", type: BOOLEAN, nullable: false, limit };
}

/** The test, but false where that is NULL. */
export function isTrue(test: Node): Node {
  return test.nullable ? coalesce([test, literal(false, BOOLEAN)], BOOLEAN) : test;
}

/** Whether all the filters pass. It stops at one that is NULL, as AND does not. */
function allTrue(conditions: readonly Node[]): Node {
  return conditions.length === 1 ? conditions[0] : logical("and", conditions.map(isTrue));
}

function untilTrue(condition: Node): Sink {
  return { kind: "exists", condition };
}

/**
 * The tree that evaluates `result` for each row that comes through the actions, and `dropped` for one that does not.
 * `sinkOf` says what a generator's loop makes of those values. By default it stops at the first that is true.
 */
export function planTree(actions: readonly Action[], result: Node, dropped: Node, sinkOf = untilTrue): Node {
  const forced = forcedColumns(actions, result);
  // The tree grows outwards from the result. Around it wait the columns that are forced next, and around those the
  // filters that come before them, so that many filters in a row become one test and not a deep nest.
  let tree = result;
  let next = forced[actions.length];
  let conditions: Node[] = [];
  const columns: Binding[] = [];
  const closed = (): Node => {
    const body = forcing(next, tree);
    const filtered = conditions.length > 0 ? ifElse(allTrue(conditions.reverse()), body, dropped) : body;
    conditions = [];
    next = [];
    return filtered;
  };
  for (const [i, action] of [...actions.entries()].reverse()) {
    if (action.kind === "bind") columns.push(action);
    else if (action.kind === "filter") conditions.push(action.condition);
    else if (action.kind === "offset") conditions.push(countDown(action.limit));
    else if (action.kind === "limit") tree = logical("or", [closed(), countDown(action.limit)]);
    else {
      const { source, clauses, span } = action.rows;
      const body = letIn(columns.splice(0).reverse(), closed(), true);
      tree = { ...loop(source, clauses, sinkOf(body)), span };
    }
    if (forced[i].length > 0 && conditions.length > 0) tree = closed();
    next = [...forced[i], ...next];
  }
  return letIn(columns.reverse(), closed(), true);
}

/** The value, after actions that only bind columns. */
export function valueAfter(bindings: readonly Action[], value: Node): Node {
  return bindings.length === 0 ? value : planTree(bindings, value, value);
}

/** A reference to the value, which joins the actions as a column. A column or a variable stands for itself. */
export function boundIn(actions: Action[], name: string, value: Node): Node {
  if (value.kind === "column" || value.kind === "reference") return value;
  const bound = variable(name, value);
  actions.push({ kind: "bind", variable: bound, value });
  return reference(bound);
}
