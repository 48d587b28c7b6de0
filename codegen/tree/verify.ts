/** Checks that a tree is well formed: that its types and nullability agree, and that each variable is in scope. */

import { fail } from "../../runtime/errors.js";
import type { DataType, Typed } from "../../runtime/types.js";
import { arrayType, BOOLEAN, formatType, INT, mapType, partsOf } from "../../runtime/types.js";
import { call, fits, inputsOf, loop } from "./build.js";
import { factsOf } from "./facts.js";
import type { Loop, Node, Variable } from "./nodes.js";
import { boundBy, childrenOf } from "./walk.js";

/** What stands somewhere, and what may stand there. */
type Requirement = readonly [actual: Typed, allowed: Typed];

const orNull = (type: DataType): Typed => ({ type, nullable: true });

const arrayOf = ({ type, nullable }: Typed): Typed => orNull(arrayType(type, nullable));

function loopRequirements({ source, clauses, sink }: Loop): Requirement[] {
  const requirements = clauses.map((clause): Requirement => {
    if (clause.kind === "keep") return [clause.condition, orNull(BOOLEAN)];
    return [clause.kind === "bind" ? clause.value : { type: INT, nullable: false }, clause.variable];
  });
  if (source.kind === "stream") requirements.push([source.array, arrayOf(source.element)]);
  if (source.kind === "entries")
    requirements.push([source.map, orNull(mapType(source.key.type, source.value.type, source.value.nullable))]);
  const lanes = source.kind === "elements" ? source.lanes : [];
  for (const { over, element } of lanes)
    requirements.push([over, over.type.kind === "array" ? arrayOf(element) : orNull(INT)]);
  if (sink.kind === "fold") requirements.push([sink.initial, sink.accumulator], [sink.next, sink.accumulator]);
  if (sink.kind === "exists") requirements.push([sink.condition, orNull(BOOLEAN)]);
  return requirements;
}

/** `self` is what the node says that it gives. */
function requirementsOf(node: Node, self: Typed): Requirement[] {
  const gives = (type: DataType, nullable: boolean): Requirement => [{ type, nullable }, self];
  const each = (nodes: readonly Node[], allowed: Typed): Requirement[] => nodes.map((part) => [part, allowed]);
  const isAnyNull = childrenOf(node).some((child) => child.nullable);
  const [first, second] = "operand" in node ? partsOf(node.operand.type) : [];
  switch (node.kind) {
    case "static":
      return [];
    case "literal":
      return [gives(node.type, node.value === null)];
    case "column":
    case "reference":
      return [[node.kind === "column" ? node.column : node.variable, self]];
    case "let":
      return [[node.body, self], ...node.bindings.map(({ variable, value }): Requirement => [value, variable])];
    case "call":
      return [[call(node.operation, node.args, node.type), self]];
    case "is-null":
    case "emit":
    case "count-down":
      return [gives(BOOLEAN, false)];
    case "and":
    case "or":
      return [gives(BOOLEAN, false), ...each(node.operands, self)];
    case "case":
      return node.branches.flatMap(({ when, value }) => [
        ...each([when], orNull(BOOLEAN)),
        ...each([value, node.otherwise], self),
      ]);
    case "coalesce":
      return [
        gives(
          node.type,
          node.operands.every((part) => part.nullable),
        ),
        ...each(node.operands, orNull(node.type)),
      ];
    case "chain":
      return each(node.operands, self);
    case "array":
    case "struct": {
      const parts = partsOf(node.type);
      return node.operands.map((operand, i) => [operand, parts[node.kind === "array" ? 0 : i]]);
    }
    case "field":
      return [[partsOf(node.operand.type)[node.index], self], gives(node.type, isAnyNull)];
    case "element":
      return [gives(first.type, true), [node.key, orNull(INT)]];
    case "lookup":
    case "has-key":
      return [
        node.kind === "lookup" ? gives(second.type, true) : gives(BOOLEAN, isAnyNull),
        [node.key, orNull(first.type)],
      ];
    case "size":
      return [gives(INT, isAnyNull)];
    case "loop":
      return [[loop(node.source, node.clauses, node.sink), self], ...loopRequirements(node)];
    case "sort":
      return [
        [node.operand, self],
        [first, node.left],
        [first, node.right],
        [node.order, { type: INT, nullable: false }],
      ];
    case "outline":
      return node.isDeferred ? [] : [[node.operand, self]];
    case "demand":
      return [[node.computes, self]];
  }
}

/** For each child, in the order of `childrenOf`, the variables of the node's own that it must not use. */
function hiddenFrom(node: Node): (readonly Variable[])[] {
  const bound = boundBy(node);
  if (node.kind === "let") return childrenOf(node).map((_, i) => bound.slice(i));
  if (node.kind !== "loop") return childrenOf(node).map((_, i) => (i === 0 ? bound : []));
  const { source, clauses, sink } = node;
  const accumulator = sink.kind === "fold" ? [sink.accumulator] : [];
  const from = (i: number): Variable[] =>
    clauses.slice(i).flatMap((clause) => (clause.kind === "keep" ? [] : clause.variable));
  return [
    ...inputsOf(source).map(() => bound),
    ...(sink.kind === "fold" ? [bound, bound.slice(0, -1)] : []),
    ...(sink.kind === "map" && sink.into ? [bound] : []),
    ...clauses.flatMap((clause, i) => (clause.kind === "position" ? [] : [[...from(i), ...accumulator]])),
  ];
}

function spell({ type, nullable }: Typed): string {
  const text = formatType(type, true);
  return nullable ? text : `${text} NOT NULL`;
}

function faultIn(node: Node): string | undefined {
  const self = { type: node.type, nullable: node.nullable || node.isKnownNotNull === true };
  const unmet = requirementsOf(node, self).find(([actual, allowed]) => !actual || !allowed || !fits(actual, allowed));
  if (unmet) {
    const [actual, allowed] = unmet.map((typed) => (typed ? spell(typed) : "nothing"));
    return `a ${node.kind} node has ${actual} in the place of ${allowed}`;
  }
  const hidden = hiddenFrom(node);
  for (const [i, child] of childrenOf(node).entries()) {
    const early = hidden[i]?.find((variable) => factsOf(child).free.has(variable));
    const fault = early ? `${early.name} is used outside its scope` : faultIn(child);
    if (fault) return fault;
  }
  return undefined;
}

/** Fails unless the tree that a stage has made is well formed, and can stand where the one `before` it stood. */
export function verify(stage: string, tree: Node, before = tree): void {
  const [unbound] = factsOf(tree).free;
  const changed = fits(tree, before) ? undefined : `the result is ${spell(tree)}, and was ${spell(before)}`;
  const fault = unbound ? `${unbound.name} is not bound` : (changed ?? faultIn(tree));
  if (fault) fail("BACKEND_MISMATCH", `The tree from ${stage} is not valid, which is a bug in Firesteel: ${fault}.`);
}
