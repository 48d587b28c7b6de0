/** From what the interpreter saw to the tree of the parts and their values. */

import type { PartReaders } from "../../../codegen/lower/reader.js";
import { literal } from "../../../codegen/tree/build.js";
import type { Node, Variable } from "../../../codegen/tree/nodes.js";
import { childrenOf, mapChildren } from "../../../codegen/tree/walk.js";
import type { Span } from "../../../runtime/errors.js";
import { type DataType, structType } from "../../../runtime/types.js";
import { fieldKeys, makeStruct, type Value } from "../../../runtime/values.js";
import { valueIfComputable } from "../../language/operations/constants.js";
import type { Settings } from "../../language/settings.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { type InnerPart, marksOf, type RepeatedParts, type WrittenPart } from "../written-parts.js";
import type { Pass, RecordingTranslator, SeenValue } from "./recorder.js";

/** A value in the form that kernels use. A caller's nested value with a bad part that nothing read is left as it was `given`. */
export type Shown = { readonly value: Value } | { readonly given: unknown };

export type PartOutcome = Shown | "failed" | "skipped";

export interface ShownVariable {
  readonly name: string;
  readonly type: DataType;
  readonly shown: Shown;
}

/** One evaluation of a part. */
export interface Evaluation {
  readonly form: Syntax["kind"] | "variable" | "row" | "statement";
  readonly span: Span;
  readonly type: DataType;
  readonly outcome: PartOutcome;
  readonly children: readonly Evaluation[];
  /** How many calls of its lambda, or rows of its generator, are not among its children. */
  readonly omitted: number;
  /** For a lambda's body or a generated row: which call or row it is, from 1. */
  readonly number?: number;
  readonly variables?: readonly ShownVariable[];
  /** For a name: the argument, the computed column or the query's item that gave it its value. */
  readonly source?: Evaluation;
}

export function valueIn(outcome: PartOutcome): Value | undefined {
  return typeof outcome === "object" && "value" in outcome ? outcome.value : undefined;
}

/** The value of each variable that a `let` binds. */
function letValuesIn(tree: Node): Map<Variable, Node> {
  const values = new Map<Variable, Node>();
  const pending = [tree];
  for (const node of pending) {
    if (node.kind === "let") for (const { variable, value } of node.bindings) values.set(variable, value);
    for (const child of childrenOf(node)) pending.push(child);
  }
  return values;
}

export class EvaluationBuilder {
  private readonly letValues: ReadonlyMap<Variable, Node>;
  private readonly latest = new Map<InnerPart, Evaluation>();
  private readonly copies = new Map<PartReaders, Map<unknown, Shown>>();

  /** `computed` are the computed columns, each of which is shown under its first use. */
  constructor(
    tree: Node,
    private readonly recording: RecordingTranslator,
    private readonly computed: ReadonlySet<InnerPart>,
    private readonly settings: Settings,
  ) {
    this.letValues = letValuesIn(tree);
  }

  childrenOf(parts: readonly InnerPart[], pass: Pass): Pick<Evaluation, "children" | "omitted"> {
    const children: Evaluation[] = [];
    let omitted = 0;
    for (const part of parts) {
      if (part.kind === "part") {
        children.push(this.evaluationOf(part, pass));
        continue;
      }
      const { kept = [], count = 0 } = pass.inner.get(part) ?? {};
      for (const inner of kept) children.push(this.repeated(part, inner));
      omitted += count - kept.length;
    }
    return { children, omitted };
  }

  private evaluationOf(part: WrittenPart, pass: Pass): Evaluation {
    const { span, node } = part;
    const isInTree = this.recording.inTree.has(part);
    const isReached = pass.values.has(part) || !isInTree;
    const inner = this.childrenOf(isReached ? part.children : [], pass);
    const outcome = isInTree ? this.recorded(part, pass) : this.replayed(part, inner.children, pass);
    const within = outcome === "skipped" ? { children: [], omitted: 0 } : { ...inner, ...this.sourceOf(part) };
    const evaluation = { form: formOf(part), span, type: node.type, outcome, ...within };
    this.latest.set(part, evaluation);
    return evaluation;
  }

  private recorded(part: WrittenPart, pass: Pass): PartOutcome {
    const seen = pass.values.get(part) ?? "skipped";
    if (typeof seen === "string") return seen;
    // The mark of a literal may be on its implicit cast.
    return part.node.kind === "literal" ? { value: part.node.value } : this.shown(seen);
  }

  /**
   * The outcome of a part whose node the resolver took apart, as it does the list of IN, or a NOT within a NOT. It is
   * computed from the values of the parts within it, so none of those is evaluated again.
   */
  private replayed(part: WrittenPart, children: readonly Evaluation[], pass: Pass): PartOutcome {
    if (children.some(({ outcome }) => outcome === "failed")) return "failed";
    const inner: PartOutcome[] = [];
    const withValues = (node: Node): Node => {
      const mark = marksOf(node).findLast((each) => this.recording.inTree.has(each));
      if (mark?.kind !== "part") return mapChildren(node, (child, repeated) => (repeated ? child : withValues(child)));
      const outcome = this.recorded(mark, pass);
      inner.push(outcome);
      return node.kind === "literal" ? node : literal(valueIn(outcome) ?? null, node.type);
    };
    const constant = withValues(part.node);
    if (inner.length > 0 && inner.every((outcome) => outcome === "skipped")) return "skipped";
    const value = valueIfComputable(constant, this.settings);
    return value === undefined ? "skipped" : { value };
  }

  private sourceOf({ syntax, node }: WrittenPart): Partial<Evaluation> {
    if (syntax.kind !== "name" && syntax.kind !== "member") return {};
    const bound = node.kind === "reference" ? this.letValues.get(node.variable) : undefined;
    const value = node.kind === "demand" ? node.computes : bound;
    const source = marksOf(node).at(-1) ?? (value && markWithin(value));
    if (source?.kind !== "part") return {};
    if (this.latest.has(source) || !this.computed.has(source)) return { source: this.latest.get(source) };
    return { children: [this.evaluationOf(source, this.recording.outermost)] };
  }

  private repeated(repetition: RepeatedParts, pass: Pass): Evaluation {
    const { number } = pass;
    const variables = repetition.variables.map(({ name, type }, i) => ({
      name,
      type,
      shown: this.shown(pass.variables[i]),
    }));
    const inner = this.childrenOf(repetition.children, pass);
    if (repetition.kind === "call") return { ...inner.children[0], number, variables };
    return { form: "row", span: repetition.span, ...itemOf(variables), ...inner, number };
  }

  private shown({ value, parts }: SeenValue): Shown {
    if (!parts) return { value: value as Value };
    const copies = this.copies.get(parts) ?? new Map<unknown, Shown>();
    const copy = copies.get(value) ?? copied(value, parts);
    copies.set(value, copy);
    this.copies.set(parts, copies);
    return copy;
  }
}

/** The outermost mark of a node, which may be under an implicit cast. */
function markWithin(node: Node): InnerPart | undefined {
  const mark = marksOf(node).at(-1);
  if (mark) return mark;
  return node.kind === "call" && node.args[0] ? markWithin(node.args[0]) : undefined;
}

function formOf({ syntax, scope }: WrittenPart): Evaluation["form"] {
  return syntax.kind === "name" && scope.isVariable(syntax.name) ? "variable" : syntax.kind;
}

function copied(given: unknown, parts: PartReaders): Shown {
  try {
    return { value: parts.materialise(given) };
  } catch {
    return { given };
  }
}

/** What a generator makes a row of: one element, or a struct of several variables, such as a key and a value. */
function itemOf(variables: readonly ShownVariable[]): Pick<Evaluation, "type" | "outcome"> {
  if (variables.length === 1) return { type: variables[0].type, outcome: variables[0].shown };
  const type = structType(variables.map(({ name, type }) => ({ name, type, nullable: true })));
  const values = variables.map(({ shown }) => valueIn(shown) ?? null);
  return { type, outcome: { value: makeStruct(fieldKeys(type), values) } };
}
