/** Constructors of nodes. Each works out the node's type and nullability, and expects operands of the right types. */

import { spend } from "../../runtime/limits.js";
import { not as negation } from "../../runtime/logic.js";
import { type Data, directCall, type Kernel, type Method } from "../../runtime/prepared.js";
import {
  type ArrayType,
  arrayType,
  BOOLEAN,
  type DataType,
  elementOf,
  INT,
  type MapType,
  mapType,
  partsOf,
  type StructType,
  sameType,
  structType,
  type Typed,
} from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { negated } from "../js/expressions.js";
import { extended } from "./extended.js";
import type {
  Binding,
  Call,
  Case,
  Clause,
  ColumnNode,
  Element,
  Fold,
  Literal,
  Loop,
  Node,
  Reference,
  Sink,
  Size,
  Source,
  StaticArg,
  Variable,
} from "./nodes.js";
import { givesNull, inlined, type Operation } from "./operation.js";

/** The type of what is no SQL value: a static argument, or a result in a caller's form. Unlike VOID, it need not be NULL. */
export const OPAQUE: DataType = { kind: "void" };

/** Whether a value of the first type can stand where the second is declared, at every depth of nullability. */
export function fits(actual: Typed, allowed: Typed): boolean {
  if (actual.nullable && !allowed.nullable) return false;
  if (actual.type === allowed.type || allowed.type === OPAQUE) return true;
  const parts = partsOf(allowed.type);
  return sameType(actual.type, allowed.type) && partsOf(actual.type).every((part, i) => fits(part, parts[i]));
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: "literal", type, nullable: value === null, value };
}

export function isNullLiteral(node: Node): boolean {
  return node.kind === "literal" && node.value === null;
}

export function staticArg(data: Data): StaticArg {
  return { kind: "static", type: OPAQUE, nullable: false, data };
}

export function variable(name: string, { type, nullable }: Typed): Variable {
  return { name, type, nullable };
}

export function positionVariable(name: string): Variable {
  return { name, type: INT, nullable: false, range: [0, 2 ** 31 - 2] };
}

export function reference(variable: Variable): Reference {
  return { kind: "reference", type: variable.type, nullable: variable.nullable, variable };
}

export function letIn(bindings: readonly Binding[], body: Node, lazy = false): Node {
  return bindings.length === 0 ? body : { kind: "let", type: body.type, nullable: body.nullable, bindings, lazy, body };
}

/** Whether the node can be written twice at no cost. */
export function isAtom(node: Node): node is Literal | StaticArg | ColumnNode | Reference {
  return node.kind === "literal" || node.kind === "static" || node.kind === "reference" || node.kind === "column";
}

/** Evaluates the value once, for a body that may use it many times. */
export function using(name: string, value: Node, body: (value: Node) => Node): Node {
  if (isAtom(value)) return body(value);
  const bound = variable(name, value);
  return letIn([{ variable: bound, value }], body(reference(bound)));
}

/** The kernel is given the operands, and then the static arguments. */
export function call(
  operation: Operation,
  operands: readonly Node[],
  type: DataType,
  staticArgs?: readonly Data[],
): Call {
  const args = staticArgs ? [...operands, ...staticArgs.map(staticArg)] : operands;
  const passesNullOn = !operation.acceptsNull && args.some((arg) => arg.nullable);
  const nullable = givesNull(operation) || passesNullOn;
  return { kind: "call", type, nullable, operation, args };
}

/** A call of one of the methods of the operand's type. */
export function callMethod(
  operation: Omit<Operation, "kernel">,
  method: Method<Kernel>,
  operand: Node,
  type: DataType,
): Call {
  const [kernel, ...staticArgs] = directCall(method);
  return call({ kernel, ...operation }, [operand], type, staticArgs);
}

export function isNull(operand: Node): Node {
  return { kind: "is-null", type: BOOLEAN, nullable: false, operand };
}

const NOT: Operation = { ...inlined("not", negation, negated), isMonotonic: true };

/** The condition that the node is NOT of, if it is one. */
export function negationOf(node: Node): Node | undefined {
  return node.kind === "call" && node.operation === NOT ? node.args[0] : undefined;
}

export function not(operand: Node): Node {
  return negationOf(operand) ?? call(NOT, [operand], BOOLEAN);
}

export function logical(kind: "and" | "or", nodes: readonly Node[]): Node {
  const operands = nodes.flatMap((node) => (node.kind === kind ? node.operands : [node]));
  if (operands.length <= 1) return operands[0] ?? literal(kind === "and", BOOLEAN);
  return { kind, type: BOOLEAN, nullable: operands.some((operand) => operand.nullable), operands };
}

export function caseWhen(branches: Case["branches"], otherwise: Node, type: DataType): Node {
  const nullable = otherwise.nullable || branches.some((branch) => branch.value.nullable);
  return { kind: "case", type, nullable, branches, otherwise };
}

export function ifElse(when: Node, value: Node, otherwise: Node): Node {
  return caseWhen([{ when, value }], otherwise, otherwise.type);
}

export function knownNotNull(node: Node): Node {
  return node.nullable ? extended(node, { nullable: false, isKnownNotNull: true }) : node;
}

/** NULL if the value is; else the body, which is given the value as one that cannot be NULL. */
export function unlessNull(name: string, value: Node, body: (value: Node) => Node): Node {
  return using(name, value, (bound) => {
    if (!bound.nullable) return body(bound);
    const result = body(bound.kind === "literal" ? bound : knownNotNull(bound));
    return ifElse(isNull(bound), literal(null, result.type), result);
  });
}

export function coalesce(operands: readonly Node[], type: DataType): Node {
  return { kind: "coalesce", type, nullable: operands.every((operand) => operand.nullable), operands };
}

export function makeArray(operands: readonly Node[], elementType: DataType): Node {
  const containsNull = operands.some((operand) => operand.nullable);
  return { kind: "array", type: arrayType(elementType, containsNull), nullable: false, operands };
}

export function chain(operands: readonly Node[], type: DataType): Node {
  return { kind: "chain", type, nullable: operands.some((operand) => operand.nullable), operands };
}

export function makeStruct(names: readonly string[], operands: readonly Node[]): Node {
  const fields = operands.map(({ type, nullable }, i) => ({ name: names[i], type, nullable }));
  return { kind: "struct", type: structType(fields), nullable: false, operands };
}

/** A star or a cast makes nodes for each field of a struct, so their number is not bounded by the length of the text. */
const STEPS_TO_COMPILE_FIELD = 500;

export function field(operand: Node, index: number): Node {
  spend(STEPS_TO_COMPILE_FIELD);
  const { type, nullable } = (operand.type as StructType).fields[index];
  return { kind: "field", type, nullable: nullable || operand.nullable, operand, index };
}

export function element(operand: Node, key: Node, rules?: Pick<Element, "isPosition" | "isInRange" | "onMiss">): Node {
  return { kind: "element", type: (operand.type as ArrayType).elementType, nullable: true, operand, key, ...rules };
}

/** The index that the node reads, if its key is a constant that can name an element. A negative one counts from the end. */
export function constantIndex({ key, isPosition }: Element): number | undefined {
  if (key.kind !== "literal" || typeof key.value !== "number") return undefined;
  if (!isPosition) return key.value >= 0 ? key.value : undefined;
  if (key.value === 0) return undefined;
  return key.value > 0 ? key.value - 1 : key.value;
}

export function lookup(operand: Node, key: Node): Node {
  return { kind: "lookup", type: (operand.type as MapType).valueType, nullable: true, operand, key };
}

export function hasKey(operand: Node, key: Node): Node {
  return { kind: "has-key", type: BOOLEAN, nullable: operand.nullable || key.nullable, operand, key };
}

export function size(operand: Node): Size {
  return { kind: "size", type: INT, nullable: operand.nullable, operand };
}

export function inputsOf(source: Source): readonly Node[] {
  if (source.kind === "elements") return source.lanes.map((lane) => lane.over);
  return [source.kind === "entries" ? source.map : source.array];
}

function resultOf(sink: Sink): Typed {
  switch (sink.kind) {
    case "array":
      return { type: arrayType(sink.element.type, sink.element.nullable), nullable: false };
    case "map":
      return { type: mapType(sink.key.type, sink.value.type, sink.value.nullable), nullable: false };
    case "flatten":
      return sink.array;
    case "fold":
      return sink.finish;
    case "exists":
      return sink.condition;
  }
}

export function loop(source: Source, clauses: readonly Clause[], sink: Sink): Loop {
  const { type, nullable } = resultOf(sink);
  return {
    kind: "loop",
    type,
    nullable: nullable || inputsOf(source).some((input) => input.nullable),
    source,
    clauses,
    sink,
  };
}

/** The source of an array's elements, or of the indexes below a count. */
export function elements(over: Node, element: Variable): Source {
  return { kind: "elements", lanes: [{ over, element }] };
}

/** An array of so many elements, each of which is made from its index. */
export function tabulate(count: Node, elementAt: (index: Node) => Node): Loop {
  const index = positionVariable("index");
  return loop(elements(count, index), [], { kind: "array", element: elementAt(reference(index)) });
}

export function isVariable(node: Node, variable: Variable): boolean {
  return node.kind === "reference" && node.variable === variable;
}

/** A loop over the array. `rest` is given the element, and returns the sink and any clauses before it. */
export function eachElement(array: Node, rest: (element: Node) => [...Clause[], Sink]): Loop {
  const element = variable("element", elementOf(array.type as ArrayType));
  return finishLoop(elements(array, element), rest(reference(element)));
}

/** A loop over the map. `rest` is given the key and the value, and returns the sink and any clauses before it. */
export function eachEntry(map: Node, rest: (key: Node, value: Node) => [...Clause[], Sink]): Loop {
  const type = map.type as MapType;
  const key = variable("key", { type: type.keyType, nullable: false });
  const value = variable("value", { type: type.valueType, nullable: type.valueContainsNull });
  return finishLoop({ kind: "entries", map, key, value }, rest(reference(key), reference(value)));
}

function finishLoop(source: Source, rest: [...Clause[], Sink]): Loop {
  return loop(source, rest.slice(0, -1) as Clause[], rest.at(-1) as Sink);
}

export function mapElements(array: Node, change: (element: Node) => Node): Loop {
  return eachElement(array, (element) => [{ kind: "array", element: change(element) }]);
}

/** A struct with these names, whose fields are made from those of another; NULL if that one is. */
export function mapFields(struct: Node, names: readonly string[], change: (field: Node, index: number) => Node): Node {
  const changed = (fields: readonly Node[]): Node => makeStruct(names, fields.map(change));
  if (struct.kind === "struct") return changed(struct.operands);
  return unlessNull("struct", struct, (present) => changed(names.map((_, i) => field(present, i))));
}

/** A sink that folds the items into an accumulator, which is the result. */
export function fold(name: string, initial: Node, next: (accumulator: Node) => Node, nullable = true): Fold {
  const accumulator = variable(name, { type: initial.type, nullable });
  return { kind: "fold", accumulator, initial, next: next(reference(accumulator)), finish: reference(accumulator) };
}

/** A fold that ends at its first item, for which it gives the value. */
export function firstOf(name: string, otherwise: Node, value: Node): Fold {
  const sink = fold(name, otherwise, () => value, otherwise.nullable || value.nullable);
  return extended(sink, { until: literal(true, BOOLEAN) });
}
