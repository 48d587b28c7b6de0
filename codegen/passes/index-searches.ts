/** Gives an index to an array that a loop searches and does not change, so that the loop takes linear time. */

import { indexArray, isInIndex, SHORT_ARRAY } from "../../runtime/collections/array-index.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { comparePlain, isEqual, isGreater } from "../../runtime/ordering.js";
import { type ArrayType, BOOLEAN, INT } from "../../runtime/types.js";
import { js } from "../js/template.js";
import {
  call,
  caseWhen,
  element,
  inputsOf,
  isAtom,
  isNull,
  knownNotNull,
  letIn,
  literal,
  logical,
  not,
  OPAQUE,
  size,
} from "../tree/build.js";
import { factsOf, isSkippable } from "../tree/facts.js";
import type { Binding, Call, Loop, Node, Variable } from "../tree/nodes.js";
import { inlined } from "../tree/operation.js";
import { boundBy, mapChildren } from "../tree/walk.js";
import { bindingFor } from "./extraction.js";

const IS_GREATER = inlined("greater", isGreater, (a, b) => js`${a} > ${b}`);

/** What the loop looks for, if all that it does is to compare each element of one array with one value. */
function soughtBy({ source, clauses, sink }: Loop): Node | undefined {
  if (source.kind !== "elements" || source.lanes.length > 1 || clauses.length > 0 || sink.kind !== "exists")
    return undefined;
  const [{ condition }, [lane]] = [sink, source.lanes];
  if (condition.kind !== "call" || condition.operation.kernel !== isEqual) return undefined;
  const side = condition.args.findIndex((arg) => arg.kind === "reference" && arg.variable === lane.element);
  const other = side < 0 ? undefined : condition.args[1 - side];
  return other && factsOf(other).pure && !factsOf(other).free.has(lane.element) ? other : undefined;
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
    for (const { variable, value } of node.kind === "let" ? node.bindings : []) {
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
    return (node.kind === "reference" && this.aliases.get(node.variable)) || node;
  }

  /** The array's index, if some loop around it does not change the array. Hoisting has made such an array an atom. */
  private indexOf(node: Node): Node | undefined {
    const array = this.original(node);
    const bindings = this.loops[array.kind === "reference" ? (this.depths.get(array.variable) ?? 0) : 0];
    if (!bindings || !isAtom(array) || array.type.kind !== "array") return undefined;
    const { key } = descriptorOf((array.type as ArrayType).elementType);
    // An operation that may fail is left until its first use, which a short array never comes to.
    const index = call({ name: "index", kernel: indexArray }, [array], OPAQUE, key && [key]);
    const [binding, reference] = bindingFor(index, "index");
    bindings.push(binding);
    return node.nullable ? reference : knownNotNull(reference);
  }

  private indexedCall(node: Call): Node {
    const { searches } = node.operation;
    if (searches === undefined) return node;
    const index = this.indexOf(node.args[searches]);
    return index ? { ...node, args: node.args.with(searches, index) } : node;
  }

  /** A short array keeps its loop. */
  private indexedLoop(node: Loop): Node {
    const [sought, [array]] = [soughtBy(node), inputsOf(node.source)];
    const index = sought && this.indexOf(array);
    if (!index) return node;
    const isLong = call(IS_GREATER, [size(array), literal(SHORT_ARRAY, INT)], BOOLEAN, [comparePlain]);
    // The loop would evaluate what it seeks only on coming to an element that is not NULL.
    const when = isSkippable(sought) ? isLong : logical("and", [isLong, not(isNull(element(array, literal(0, INT))))]);
    const returnsNull = (array.type as ArrayType).containsNull;
    const value = call({ name: "contains", kernel: isInIndex, returnsNull }, [index, sought], BOOLEAN);
    return caseWhen([{ when, value: { ...value, span: node.span } }], node, BOOLEAN);
  }
}

export function indexSearches(tree: Node): Node {
  return new Searches().visit(tree);
}
