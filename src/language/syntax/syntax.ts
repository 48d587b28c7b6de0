/** The syntax tree, as the parser and the Column API make it. Names in it are not yet resolved. */
import type { Span } from "../../../runtime/errors.js";
import type { DataType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";

export type Syntax = { readonly span?: Span } & (
  | { readonly kind: "literal"; readonly type: DataType; readonly value: Value }
  /** `DATE '…'` or a timestamp, whose value may depend on the time zone. */
  | { readonly kind: "typed"; readonly type: DataType; readonly text: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "parameter"; readonly name: string }
  /** Every column, or all that the table or the struct `operand` has, but for the paths in `except`, such as `s.a`. */
  | { readonly kind: "star"; readonly operand?: Syntax; readonly except?: readonly string[] }
  | { readonly kind: "member"; readonly operand: Syntax; readonly name: string }
  | { readonly kind: "index"; readonly operand: Syntax; readonly key: Syntax }
  /** A function or an operator, by the name that its family gives it. */
  | {
      readonly kind: "call";
      readonly name: string;
      readonly args: readonly Syntax[];
      /** The name before its brackets in the text. */
      readonly calledAs?: string;
      /** What is written before that name, as in `system.builtin.upper`. */
      readonly namespace?: readonly string[];
    }
  /** An argument given as `name => value`. */
  | { readonly kind: "named"; readonly name: string; readonly operand: Syntax }
  | { readonly kind: "lambda"; readonly params: readonly string[]; readonly body: Syntax }
  | { readonly kind: "cast"; readonly operand: Syntax; readonly type: DataType; readonly isTry: boolean }
  | {
      readonly kind: "case";
      readonly operand?: Syntax;
      readonly branches: readonly { readonly when: Syntax; readonly value: Syntax }[];
      readonly otherwise?: Syntax;
    }
  | { readonly kind: "alias"; readonly operand: Syntax; readonly names: readonly string[] }
  /** Only the parser of queries makes one, and makes it a `Subquery`. `operand` is what stands before IN. */
  | { readonly kind: "subquery"; readonly form: SubqueryForm; readonly operand?: Syntax }
);

export type SubqueryForm = "scalar" | "exists" | "in";

export type SyntaxOf<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;

/** The infix operators, which group to the left. A higher number binds tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["or", "and", "", "= == <=> != <> < <= > >= !< !>", "|", "^", "&", "<< >> >>>", "+ - ||", "* / % div"].flatMap(
    (names, level) =>
      names
        .split(" ")
        .filter(Boolean)
        .map((name) => [name, level + 1] as const),
  ),
);

/** Where `NOT` and the predicates, such as `IN` and `IS NULL`, stand among the infix operators. */
export const PREDICATE_PRECEDENCE = 3;

export function isInfix(syntax: Syntax): syntax is SyntaxOf<"call"> & { args: readonly [Syntax, Syntax] } {
  return syntax.kind === "call" && syntax.args.length === 2 && PRECEDENCE.has(syntax.name);
}

/** The operators of `a + b + c + …`, from its left end. A chain may be long, so it is walked by a loop. */
export function linksOf(last: Syntax): SyntaxOf<"call">[] {
  const links: SyntaxOf<"call">[] = [];
  for (let link = last; isInfix(link); link = link.args[0]) links.push(link);
  return links.reverse();
}

/** The text that the syntax was parsed from, or undefined if it was not parsed. */
export function sourceText({ span }: { readonly span?: Span }): string | undefined {
  return span?.text.slice(span.start, span.end);
}

/** The names in `a.b.c`. Undefined for any other syntax. */
export function pathOf(syntax: Syntax): string[] | undefined {
  const names: string[] = [];
  let part = syntax;
  for (; part.kind === "member"; part = part.operand) names.push(part.name);
  return part.kind === "name" ? [part.name, ...names.reverse()] : undefined;
}

/** The opposite of `pathOf`. */
export function pathSyntax([first, ...fields]: readonly string[], span: Span): Syntax {
  const start: Syntax = { kind: "name", name: first, span };
  return fields.reduce<Syntax>((operand, name) => ({ kind: "member", operand, name, span }), start);
}

/** The names and the indexes in `v:a[0]`. Undefined for any other syntax. */
export function variantStepsOf(syntax: Syntax): (string | number)[] | undefined {
  if (syntax.kind !== "call" || syntax.name !== ":") return undefined;
  return syntax.args.slice(1).map((step) => (step as SyntaxOf<"literal">).value as string | number);
}

export function withoutAlias(item: Syntax): Syntax {
  return item.kind === "alias" ? item.operand : item;
}

/** The name that Spark gives to the expression as a column or a field, where it has one of its own. */
export function nameOf(syntax: Syntax): string | undefined {
  if (syntax.kind === "name" || syntax.kind === "member") return syntax.name;
  if (syntax.kind === "alias") return syntax.names[0];
  if (syntax.kind === "call") return variantStepsOf(syntax)?.findLast((step) => typeof step === "string");
  return syntax.kind === "index" && syntax.key.kind === "literal" && syntax.key.type.kind === "string"
    ? String(syntax.key.value)
    : undefined;
}
