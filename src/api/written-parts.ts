/**
 * The parts of a text as its author wrote them, for `trace` and `check`. Each part leaves itself as a mark on its node. A
 * mark changes no choice of the resolver, so the tree is the one that `compile` gets.
 */

import { extended } from "../../codegen/tree/extended.js";
import type { Node, Reference, Variable } from "../../codegen/tree/nodes.js";
import type { Span } from "../../runtime/errors.js";
import type { Interceptor } from "../language/resolve/resolver.js";
import type { Scope } from "../language/resolve/scope.js";
import { isInfix, type Syntax, type SyntaxOf } from "../language/syntax/syntax.js";

export interface PartInText {
  readonly syntax: Syntax;
  /** The part around it. */
  readonly outer: OpenPart | undefined;
}

export interface WrittenPart extends PartInText {
  readonly kind: "part";
  readonly span: Span;
  /** Its node, before it was given this mark. */
  readonly node: Node;
  readonly scope: Scope;
  /** What is written within it. A call of a defined function has the function's body last. */
  children: InnerPart[];
}

/** Parts that are evaluated again and again: a lambda's body for each call, or a query's items for each generated row. */
export interface RepeatedParts {
  readonly kind: "call" | "row";
  readonly span: Span;
  readonly variables: readonly Variable[];
  readonly children: InnerPart[];
}

export type InnerPart = WrittenPart | RepeatedParts;

/** A part that is being resolved. */
interface OpenPart extends PartInText {
  readonly lambdas: readonly SyntaxOf<"lambda">[];
  readonly children: InnerPart[];
  /** How many operators of its chain have been resolved. */
  links: number;
}

/** Beyond so many operators, a chain is one part with many operands, so that no walk of the parts goes deep. */
const LONGEST_NESTED_CHAIN = 8;

export function marksOf({ marks = [] }: Node): readonly InnerPart[] {
  return marks as readonly InnerPart[];
}

export function withMark(node: Node, mark: InnerPart): Node {
  return extended(node, { marks: [...marksOf(node), mark] });
}

/** The lambda that has this part as its body, if one has. */
function lambdaOf({ syntax, outer }: PartInText): SyntaxOf<"lambda"> | undefined {
  return outer?.lambdas.find(({ body }) => body === syntax);
}

/** Whether the part is the body of a defined function, and so is in another text than the part around it. */
export function isFunctionBody({ syntax, outer }: PartInText): boolean {
  return outer !== undefined && syntax.span?.usedAt !== outer.syntax.span?.usedAt;
}

function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end && a.usedAt === b.usedAt;
}

/** The parser makes several calls of one text such as `NOT IN` or `LIKE ANY`. They are one part, with each operand once. */
function withoutInnerForms(children: InnerPart[], span: Span): InnerPart[] {
  const isInnerForm = (child: InnerPart): boolean => isSameSpan(child.span, span);
  if (!children.some(isInnerForm)) return children;
  const operands = children.flatMap((child) => (isInnerForm(child) ? child.children : [child]));
  const bySpan = new Map<Span, InnerPart>();
  for (const operand of operands) if (!bySpan.has(operand.span)) bySpan.set(operand.span, operand);
  return [...bySpan.values()];
}

/** The operands of an operator, which are resolved just before it. `a AND b AND c` has three. */
function takeOperands(link: SyntaxOf<"call">, chain: OpenPart): InnerPart[] {
  const [left, right] = chain.children.splice(-2) as WrittenPart[];
  chain.links++;
  const isLong = chain.links > LONGEST_NESTED_CHAIN;
  const isConnective = link.name === "and" || link.name === "or";
  const isUnbracketed = left.span.start === link.span?.start;
  const goesOn = isConnective && isUnbracketed && isInfix(left.syntax) && left.syntax.name === link.name;
  if (!isLong && !goesOn) return [left, right];
  left.children.push(right);
  return left.children;
}

export class PartRecorder {
  /** Every part, each after those within it. */
  readonly parts: WrittenPart[] = [];
  /** The whole expressions: the text or the items and conditions of its queries, and the computed columns. */
  readonly roots: WrittenPart[] = [];
  private open: OpenPart | undefined;

  readonly intercept: Interceptor = (syntax, scope, resolve) => {
    const outer = this.open;
    const lambdas = syntax.kind === "call" ? syntax.args.filter((arg) => arg.kind === "lambda") : [];
    const own: OpenPart = { syntax, outer, lambdas, children: [], links: 0 };
    this.open = own;
    try {
      return this.record(own, scope, resolve());
    } finally {
      this.open = outer;
    }
  };

  private record(own: OpenPart, scope: Scope, node: Node): Node {
    const { syntax, outer } = own;
    const { span } = syntax;
    const siblings: InnerPart[] = outer?.children ?? this.roots;
    // The cast to a defined function's type is not written, and has the span of the body.
    if (!span || (syntax.kind === "cast" && syntax.operand.span === span)) {
      siblings.push(...own.children);
      return node;
    }
    const children = withoutInnerForms(this.childrenOf(own), span);
    const part: WrittenPart = { kind: "part", syntax, span, node, scope, outer, children };
    this.parts.push(part);
    const marked = withMark(node, part);
    const lambda = lambdaOf(part);
    if (!lambda) {
      siblings.push(part);
      return marked;
    }
    const variables = lambda.params.map((name) => (scope.own(name)[0].node as Reference).variable);
    const calls: RepeatedParts = { kind: "call", span, variables, children: [part] };
    siblings.push(calls);
    // A function may take its lambda's node apart, as `forall` does a NOT, so the calls are marked on a node of their own.
    const { type, nullable } = node;
    return { kind: "let", type, nullable, bindings: [], lazy: false, body: marked, marks: [calls] };
  }

  private childrenOf({ syntax, outer, children }: OpenPart): InnerPart[] {
    if (isInfix(syntax) && children.length === 0) return takeOperands(syntax, outer as OpenPart);
    // All the conditions of a CASE are resolved before its values.
    if (syntax.kind === "case") return children.sort((a, b) => a.span.start - b.span.start);
    if (syntax.kind !== "name") return children;
    // A computed column is resolved at its first use, and is no part of that use.
    this.roots.push(...(children as WrittenPart[]));
    return [];
  }
}
