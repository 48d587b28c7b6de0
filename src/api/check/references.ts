/** The names in a text that are columns or fields, each with its path in the row. */

import type { Node, Variable } from "../../../codegen/tree/nodes.js";
import { childrenOf } from "../../../codegen/tree/walk.js";
import type { Span } from "../../../runtime/errors.js";
import { type DataType, isNested, type StructType } from "../../../runtime/types.js";
import { type Settings, sameName } from "../../language/settings.js";
import { nameOf } from "../../language/syntax/syntax.js";
import { tokenise } from "../../language/syntax/tokens.js";
import { isFunctionBody, marksOf, type PartInText, type WrittenPart } from "../written-parts.js";

/** A name that stands for a column, or for a field within one. */
export interface ColumnReference {
  /** As the schema spells it. It goes through arrays and maps. */
  readonly path: string[];
  /** That one name, with any backquotes. */
  readonly span: Span;
}

/** A place in the row. An array or a map is not told apart from its elements. */
interface RowPlace {
  readonly path: string[];
  readonly type: DataType;
}

/** Where a nested value may have come from: the row, or a struct that the text builds from these nodes. */
type Provenance = RowPlace | { readonly fields: readonly Node[] };

function structsIn(type: DataType): StructType[] {
  if (type.kind === "array") return structsIn(type.elementType);
  if (type.kind === "map") return [type.keyType, type.valueType].flatMap(structsIn);
  return type.kind === "struct" ? [type] : [];
}

/** The variables that a node binds, each with a node that it takes its value or its elements from. */
function bindingsOf(node: Node): [Variable, Node][] {
  if (node.kind === "let") return node.bindings.map(({ variable, value }) => [variable, value]);
  if (node.kind === "sort") return [node.left, node.right].map((variable) => [variable, node.operand]);
  if (node.kind !== "loop") return [];
  const { source, clauses, sink } = node;
  const pairs: [Variable, Node][] = [];
  if (source.kind === "elements") for (const { element, over } of source.lanes) pairs.push([element, over]);
  else if (source.kind === "entries") pairs.push([source.key, source.map], [source.value, source.map]);
  else pairs.push([source.element, source.array]);
  for (const clause of clauses) if (clause.kind === "bind") pairs.push([clause.variable, clause.value]);
  if (sink.kind === "fold") pairs.push([sink.accumulator, sink.initial], [sink.accumulator, sink.next]);
  return pairs;
}

/** The nodes whose values, or whose elements, may be this node's. A kernel may pass on any of its arguments. */
function carriedBy(node: Node): readonly Node[] {
  if (node.kind === "let") return [node.body];
  if (node.kind === "demand") return [node.computes];
  if (node.kind === "element" || node.kind === "lookup" || node.kind === "sort") return [node.operand];
  if (node.kind !== "loop") return childrenOf(node);
  const { sink } = node;
  if (sink.kind === "array") return [sink.element];
  if (sink.kind === "map") return [sink.key, sink.value];
  if (sink.kind === "flatten") return [sink.array];
  return sink.kind === "fold" ? [sink.finish] : [];
}

/** Follows the row's values through a tree. */
class RowFlow {
  private readonly sources = new Map<Variable, Node[]>();
  private readonly known = new Map<Node, readonly Provenance[]>();

  constructor(trees: readonly Node[]) {
    const pending = new Set(trees);
    for (const node of pending) {
      for (const [variable, value] of bindingsOf(node))
        this.sources.set(variable, [...this.sourcesOf(variable), value]);
      for (const child of childrenOf(node)) pending.add(child);
    }
  }

  /** The places of the column or the field that a name's node reads. Another name may stand for it, but not an alias. */
  placesNamedBy(node: Node): RowPlace[] {
    if (marksOf(node).some((mark) => mark.kind === "part" && mark.syntax.kind === "alias")) return [];
    if (node.kind === "column") return [{ path: [node.column.name], type: node.type }];
    if (node.kind === "field") return this.fieldPlaces(node.operand, node.index);
    if (node.kind === "reference") return this.sourcesOf(node.variable).flatMap((value) => this.placesNamedBy(value));
    // A field of an array of structs is a loop.
    const isFieldOfEach = node.kind === "loop" && node.sink.kind === "array" && node.sink.element.kind === "field";
    return isFieldOfEach ? this.placesNamedBy(carriedBy(node)[0]) : [];
  }

  private sourcesOf(variable: Variable): readonly Node[] {
    return this.sources.get(variable) ?? [];
  }

  private fieldPlaces(struct: Node, index: number): RowPlace[] {
    const { name } = (struct.type as StructType).fields[index];
    return this.provenanceOf(struct).flatMap((origin) => {
      if (!("path" in origin)) return [];
      const fields = structsIn(origin.type).map(({ fields }) => fields[index]);
      return fields.filter((field) => field?.name === name).map(({ type }) => ({ path: [...origin.path, name], type }));
    });
  }

  private provenanceOf(node: Node): readonly Provenance[] {
    const known = isNested(node.type) ? this.known.get(node) : [];
    if (known) return known;
    // An accumulator's value comes in part from itself.
    this.known.set(node, []);
    const found = [...new Set(this.derive(node))];
    this.known.set(node, found);
    return found;
  }

  private derive(node: Node): readonly Provenance[] {
    const ofAll = (nodes: readonly Node[]): Provenance[] => nodes.flatMap((each) => this.provenanceOf(each));
    if (node.kind === "column") return [{ path: [node.column.name], type: node.type }];
    if (node.kind === "struct") return [{ fields: node.operands }];
    if (node.kind === "reference") return ofAll(this.sourcesOf(node.variable));
    if (node.kind !== "field") return ofAll(carriedBy(node));
    const built = this.provenanceOf(node.operand)
      .filter((origin) => "fields" in origin)
      .flatMap(({ fields }) => fields[node.index] ?? []);
    return [...this.fieldPlaces(node.operand, node.index), ...ofAll(built)];
  }
}

/** The last name of a path, or what is within the quotes of `user['age']`. */
function spanOfName({ syntax, span }: WrittenPart): Span {
  if (syntax.kind === "index") {
    const key = syntax.key.span as Span;
    const openingQuote = key.start + key.text.slice(key.start).search(/['"]/);
    return { ...key, start: openingQuote + 1, end: key.end - 1 };
  }
  const [last] = tokenise(span).slice(-2);
  return { ...span, start: last.start };
}

/** Whether the part is in the body of a defined function, where a name is a parameter and no column. */
function isInFunction(part: PartInText): boolean {
  return part.outer !== undefined && (isFunctionBody(part) || isInFunction(part.outer));
}

/** `parts` are the names, members and indexes of the text itself, and `computed` the names of the computed columns. */
export function referencesIn(
  parts: readonly WrittenPart[],
  tree: Node,
  computed: readonly string[],
  settings: Settings,
): ColumnReference[] {
  const flow = new RowFlow([tree, ...parts.map(({ node }) => node)]);
  const pathsOf = (part: WrittenPart): string[][] => {
    const { syntax, node, scope } = part;
    const name = nameOf(syntax);
    const isName = syntax.kind === "name";
    if (name === undefined) return [];
    if (isName && (scope.isVariable(name) || isInFunction(part))) return [];
    const own = isName ? computed.filter((column) => sameName(column, name, settings)) : [];
    if (own.length > 0) return [own];
    const paths = flow.placesNamedBy(node).map(({ path }) => path);
    return paths.filter((path) => sameName(path[path.length - 1], name, settings));
  };
  const references = new Map<string, ColumnReference>();
  for (const part of parts) {
    for (const path of pathsOf(part)) {
      const span = spanOfName(part);
      references.set(JSON.stringify([span.start, path]), { path, span });
    }
  }
  return [...references.values()].sort((a, b) => a.span.start - b.span.start);
}
