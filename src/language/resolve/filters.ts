/** Adding a filter to a plan's actions. One that compares a constant table with the row becomes a lookup in an index. */

import { call, letIn, loop } from "../../../codegen/tree/build.js";
import { factsOf, isSkippable } from "../../../codegen/tree/facts.js";
import type { Binding, Lane, Literal, Node, Variable } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { someNode } from "../../../codegen/tree/walk.js";
import { indexRows, rowsWithKey } from "../../../runtime/collections/constant-tables.js";
import { isEqual } from "../../../runtime/ordering.js";
import { Prepared } from "../../../runtime/prepared.js";
import type { Value } from "../../../runtime/values.js";
import { valueIfComputable } from "../operations/constants.js";
import { isOwnKey, keyArgs } from "../operations/keys.js";
import type { Settings } from "../settings.js";
import type { Action } from "./plan-tree.js";

const LOOK_UP: Operation = { name: "rowsWithKey", kernel: rowsWithKey, acceptsNull: true };

type Generate = Extract<Action, { kind: "generate" }>;

/** What the loop runs over, if the action makes the rows of VALUES. */
function valuesIn(action: Action): (Lane & { readonly over: Literal }) | undefined {
  if (action.kind !== "generate" || action.rows.source.kind !== "elements") return undefined;
  const [{ over, element }] = action.rows.source.lanes;
  return over.kind === "literal" && over.shared ? { over, element } : undefined;
}

/** What the actions after a constant table have done, as far as an index of the table must know. */
class TableColumns {
  /** The columns that are computed from the table's row alone. */
  readonly bindings: Binding[] = [];
  private readonly own: Set<Variable>;
  /** All that has no value before the table's loop starts. */
  private readonly later: Set<Variable>;
  /** Whether an action may have dropped a row for some reason outside the table. */
  private mayHaveDropped = false;

  constructor(row: Variable, actions: readonly Action[]) {
    this.own = new Set([row]);
    this.later = new Set([row]);
    for (const action of actions) {
      if (action.kind === "bind") this.bind(action);
      else if (action.kind === "filter") this.mayHaveDropped ||= !this.isKey(action.condition);
      else this.mayHaveDropped ||= !valuesIn(action);
    }
  }

  private bind(binding: Binding): void {
    this.later.add(binding.variable);
    if (!this.isOwn(binding.value)) return;
    this.own.add(binding.variable);
    this.bindings.push(binding);
  }

  private isOwn(node: Node): boolean {
    return !readsColumn(node) && [...factsOf(node).free].every((variable) => this.own.has(variable));
  }

  isKey(node: Node): boolean {
    return factsOf(node).free.size > 0 && this.isOwn(node);
  }

  /** Whether the node can be computed before the table's loop, without failing on a row that would have been dropped. */
  maySeek(node: Node): boolean {
    const { free } = factsOf(node);
    const varies = free.size > 0 || readsColumn(node);
    const isKnown = [...free].every((variable) => !this.later.has(variable));
    return varies && isKnown && (!this.mayHaveDropped || isSkippable(node));
  }
}

function readsColumn(node: Node): boolean {
  return someNode(node, ({ kind }) => kind === "column");
}

/** The action that makes just the rows for which the two sides are equal. It is undefined if no index can find those. */
function lookUp(
  table: Generate,
  after: readonly Action[],
  sides: readonly Node[],
  settings: Settings,
): Action | undefined {
  const values = valuesIn(table);
  if (!values) return undefined;
  const columns = new TableColumns(values.element, after);
  const [key, sought] = columns.isKey(sides[0]) ? sides : [sides[1], sides[0]];
  if (!columns.isKey(key) || !columns.maySeek(sought)) return undefined;
  const eachKey = loop(table.rows.source, [], { kind: "array", element: letIn(columns.bindings, key, true) });
  const keys = valueIfComputable(eachKey, settings);
  if (keys === undefined) return undefined;

  // Spark's hash join gives the rows that have one key from the last to the first.
  const inOrder = (items: Value): Value => (table.isJoined ? (items as Value[]).toReversed() : items);
  const keyOf = keyArgs(key.type);
  const index = new Prepared(indexRows, [inOrder(values.over.value), inOrder(keys), ...keyOf]);
  const array = call({ ...LOOK_UP, neverFails: isOwnKey(key.type) }, [sought], values.over.type, [index, ...keyOf]);
  const lanes = [{ ...values, over: array }];
  return { ...table, rows: { ...table.rows, source: { kind: "elements", lanes } } };
}

/** Whether the action must see the rows that a later filter drops. */
function countsRows(action: Action): boolean {
  if (action.kind === "limit" || action.kind === "offset") return true;
  if (action.kind === "bind") return factsOf(action.value).volatile;
  if (action.kind === "filter") return factsOf(action.condition).volatile;
  return factsOf(action.rows).volatile;
}

/** Puts a lookup in the place of the constant table that the condition searches, and says whether there is one. */
function useIndex(actions: Action[], condition: Node, settings: Settings): boolean {
  if (condition.kind !== "call" || condition.operation.kernel !== isEqual || factsOf(condition).volatile) return false;
  for (let i = actions.length - 1; i >= 0 && !countsRows(actions[i]); i--) {
    const action = actions[i];
    const indexed = action.kind === "generate" && lookUp(action, actions.slice(i + 1), condition.args, settings);
    if (!indexed) continue;
    actions[i] = indexed;
    return true;
  }
  return false;
}

/** Each side of an AND is a filter of its own, as in Spark, so that a NULL on the left drops the row at once. */
export function addFilter(actions: Action[], test: Node, settings: Settings): void {
  const hasTable = actions.some(valuesIn);
  for (const condition of test.kind === "and" ? test.operands : [test]) {
    const isIndexed = hasTable && useIndex(actions, condition, settings);
    if (!isIndexed) actions.push({ kind: "filter", condition });
  }
}
