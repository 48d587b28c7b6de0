/** Gives an index to an array that a loop searches and does not change, so that the loop takes linear time. */

import {
  indexArray,
  isInIndex,
  isSearchedOften,
  positionInIndex,
  SHORT_ARRAY,
  searchCounter,
} from "../../runtime/collections/array-index.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { isEqual } from "../../runtime/ordering.js";
import { type ArrayType, BOOLEAN, INT } from "../../runtime/types.js";
import {
  call,
  caseWhen,
  coalesce,
  element,
  inputsOf,
  isAtom,
  isNull,
  isVariable,
  knownNotNull,
  letIn,
  literal,
  logical,
  not,
  OPAQUE,
  size,
} from "../tree/build.js";
import { exceeds } from "../tree/counting.js";
import { extended } from "../tree/extended.js";
import { factsOf, isSkippable } from "../tree/facts.js";
import { takesFirstOnly } from "../tree/folds.js";
import type { Binding, Call, Loop, Node, Variable } from "../tree/nodes.js";
import type { Operation } from "../tree/operation.js";
import { boundBy, mapChildren, someNode } from "../tree/walk.js";
import { bindingFor } from "./extraction.js";

// It is not marked `neverFails`, so that it is computed only at its first use. A short array never comes to that.
const INDEX: Operation = { name: "index", kernel: indexArray };
const COUNTER: Operation = { name: "searches", kernel: searchCounter };
// It only chooses between two ways to one result, so a later pass may move or drop it.
const IS_OFTEN: Operation = { name: "isOften", kernel: isSearchedOften, neverFails: true };

/**
 * The condition that a search tests, if the loop is `exists` or `array_position`. Until loops are fused, `array_position`
 * is the only fold that takes just one item, so it is known by that.
 */
function testOf({ clauses, sink }: Loop): Node | undefined {
  if (sink.kind === "exists") return clauses.length === 0 ? sink.condition : undefined;
  const isArrayPosition = sink.kind === "fold" && takesFirstOnly(sink);
  return isArrayPosition && clauses[1]?.kind === "keep" ? clauses[1].condition : undefined;
}

/** What the loop looks for, if all that it does is to compare each element of one array with one value. */
function soughtBy(node: Loop): Node | undefined {
  const condition = testOf(node);
  if (node.source.kind !== "elements" || node.source.lanes.length > 1) return undefined;
  if (condition?.kind !== "call" || condition.operation.kernel !== isEqual) return undefined;
  const [{ element }] = node.source.lanes;
  const side = condition.args.findIndex((arg) => isVariable(arg, element));
  const other = side < 0 ? undefined : condition.args[1 - side];
  return other && factsOf(other).pure && !factsOf(other).free.has(element) ? other : undefined;
}

function isShortConstant(array: Node): boolean {
  return array.kind === "literal" && ((array.value as unknown[] | null)?.length ?? 0) <= SHORT_ARRAY;
}

/** Whether the node's code holds a search, counting the code of the lazy variables that it uses. */
function holdsSearch(node: Node): boolean {
  return someNode(node, (part) => {
    if (part.kind === "loop") return soughtBy(part) !== undefined;
    return part.kind === "reference" && part.variable.computes !== undefined && holdsSearch(part.variable.computes);
  });
}

/** A reference to the value, which joins these lazy bindings. */
function boundIn(home: Binding[], value: Node): Node {
  const [binding, reference] = bindingFor(value, "index");
  home.push(binding);
  return reference;
}

/** A reference to the array's index, which is nullable just when `use`, the node that it replaces, is. */
function indexIn(home: Binding[], array: Node, use: Node): Node {
  const { key } = descriptorOf((array.type as ArrayType).elementType);
  const index = boundIn(home, call(INDEX, [array], OPAQUE, key && [key]));
  return use.nullable ? index : knownNotNull(index);
}

/** The searches within one generated function. */
class Searches {
  /** For each loop around the node in hand, outermost first, the indexes to bind around that loop. */
  private readonly loops: Binding[][] = [];
  /** How many loops are around each variable's binding. */
  private readonly depths = new Map<Variable, number>();
  /** The variables that only give another name to a column or a variable. */
  private readonly aliases = new Map<Variable, Node>();

  visit(node: Node): Node {
    if (node.kind === "outline") return mapChildren(node, indexSearches);
    if (node.kind === "loop" || node.kind === "sort") return this.repeating(node);
    const bindings = node.kind === "let" ? node.bindings : [];
    for (const { variable, value } of bindings) {
      this.depths.set(variable, this.loops.length);
      if (isAtom(value)) this.aliases.set(variable, this.original(value));
    }
    const visited = mapChildren(node, (child) => this.visit(child));
    return visited.kind === "call" ? this.indexedCall(visited) : visited;
  }

  private repeating(node: Node): Node {
    const bindings: Binding[] = [];
    for (const variable of boundBy(node)) this.depths.set(variable, this.loops.length + 1);
    const visited = mapChildren(node, (child, repeated) => {
      if (repeated) this.loops.push(bindings);
      const result = this.visit(child);
      if (repeated) this.loops.pop();
      return result;
    });
    return letIn(bindings, visited.kind === "loop" ? this.indexedLoop(visited) : visited, true);
  }

  private original(node: Node): Node {
    if (node.kind !== "reference") return node;
    return this.aliases.get(node.variable) ?? node;
  }

  /** The bindings around the outermost loop that does not change the array. Hoisting has made such an array an atom. */
  private homeOf(array: Node): Binding[] | undefined {
    if (!isAtom(array) || array.type.kind !== "array") return undefined;
    const depth = array.kind === "reference" ? this.depths.get(array.variable) : undefined;
    return this.loops[depth ?? 0];
  }

  private indexedCall(node: Call): Node {
    const { searches } = node.operation;
    if (searches === undefined) return node;
    const array = this.original(node.args[searches]);
    const home = this.homeOf(array);
    return home ? { ...node, args: node.args.with(searches, indexIn(home, array, node.args[searches])) } : node;
  }

  /**
   * The loop stays, for a short array and for the first searches of a long one. So the code for what it seeks is written
   * twice, and a lazy array's at each use. Only the innermost search gets an index, or the code would double at each level.
   */
  private indexedLoop(node: Loop): Node {
    const sought = soughtBy(node);
    const [searched] = inputsOf(node.source);
    const array = this.original(searched);
    const home = this.homeOf(array);
    if (!sought || !home || isShortConstant(array) || holdsSearch(sought) || holdsSearch(searched)) return node;
    const isLong = exceeds(size(searched), SHORT_ARRAY);
    const counter = boundIn(home, call(COUNTER, [], OPAQUE));
    const conditions = [coalesce([isLong, literal(false, BOOLEAN)], BOOLEAN), call(IS_OFTEN, [counter], BOOLEAN)];
    if (!isSkippable(sought)) {
      // The loop would evaluate what it seeks only on coming to an element that is not NULL.
      const first = element(searched, literal(0, INT));
      conditions.push(not(isNull(first)));
    }
    const when = logical("and", conditions);
    const returnsNull = (array.type as ArrayType).containsNull;
    const operation: Operation =
      node.sink.kind === "exists"
        ? { name: "contains", kernel: isInIndex, returnsNull }
        : { name: "position", kernel: positionInIndex };
    const value = call(operation, [indexIn(home, array, searched), sought], node.type);
    return caseWhen([{ when, value: extended(value, { span: node.span }) }], node, node.type);
  }
}

export function indexSearches(tree: Node): Node {
  return factsOf(tree).hasLoop ? new Searches().visit(tree) : tree;
}
