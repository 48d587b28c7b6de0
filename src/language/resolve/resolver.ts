/** From the syntax tree to the resolved tree: names are bound, types are checked, and every coercion becomes a cast. */

import { caseWhen, isAtom, letIn, literal, reference, using, variable } from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import type { Binding, Node } from "../../../codegen/tree/nodes.js";
import { mapChildren } from "../../../codegen/tree/walk.js";
import { fail, locatedAt, quoted, type Span, unlessFaulty, usedAt, withSpan } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import { BOOLEAN, type DataType, formatType, isIntegral, STRING, VOID } from "../../../runtime/types.js";
import { type FunctionName, type Functions, spellingOf } from "../functions/functions.js";
import type { GeneratorLoop } from "../functions/generating.js";
import { castIn, expect, unify } from "../operations/casts.js";
import { compare } from "../operations/comparisons.js";
import { constantValue } from "../operations/constants.js";
import { retype } from "../operations/exact.js";
import { partOf } from "../operations/parts.js";
import { modeOf, type Settings } from "../settings.js";
import { isInfix, linksOf, pathOf, type Syntax, type SyntaxOf } from "../syntax/syntax.js";
import { holdsText } from "../typing/collations.js";
import { strictly, type TypeSet } from "../typing/type-sets.js";
import { withAdvice } from "./advice.js";
import { Calls, type Expressions } from "./calls.js";
import { type Named, Scope } from "./scope.js";
import { expandStar } from "./stars.js";
import { implicit, madeFrom, unranked } from "./strengths.js";
import { checkTypeSize } from "./type-size.js";

/** A longer chain of operators is cut by variables, so that no walk of the tree goes deep. */
const LONGEST_CHAIN = 32;

/** Functions that may be written without brackets. */
const NILADIC = [
  "current_date",
  "current_timestamp",
  "current_time",
  "localtime",
  "current_path",
  "current_user",
  "session_user",
  "user",
];

const CONDITION = strictly(BOOLEAN);

/** Is called for each part of the text, and gives its node. `resolve` makes that, and with it the parts within. */
export type Interceptor = (syntax: Syntax, scope: Scope, resolve: () => Node) => Node;

/** Is called with each part of the text, its node and its scope. The parts within it have been reported before it. */
export type OnResolved = (syntax: Syntax, node: Node, scope: Scope) => void;

export function reporting(onResolved: OnResolved): Interceptor {
  return (syntax, scope, resolve) => {
    const node = resolve();
    onResolved(syntax, node, scope);
    return node;
  };
}

/** All that the meaning of a text depends on, besides its columns. */
export interface Language {
  readonly settings: Settings;
  readonly functions: Functions;
  readonly params: ReadonlyMap<string, Syntax>;
  /** The variables that a script has declared. */
  readonly variables?: Scope;
  readonly intercept?: Interceptor;
}

/** A subquery resolves itself, so that a program of expressions alone carries no code for queries. */
export interface Subquery extends SyntaxOf<"subquery"> {
  resolve(resolver: Resolver, scope: Scope): Node;
}

/** Gives the span to the nodes that have none, which are those made for this part of the text. */
function stamped(node: Node, span: Span | undefined): Node {
  if (!span || node.span) return node;
  const withStampedChildren = mapChildren(node, (child) => (isAtom(child) ? child : stamped(child, span)));
  return extended(withStampedChildren, { span });
}

/** The node of a name. That of a script's variable is computed at its first use, and so may fail. */
function nodeOf(named: Named, use: Syntax): Node {
  return implicit(usedAt(use.span, () => named.node));
}

/** Resolves the expressions of one text. */
export class Resolver implements Expressions {
  readonly settings: Settings;
  readonly functions: Functions;
  /** The functions that the text has called by name, in lower case. */
  readonly called = new Set<string>();
  /** What Spark writes in a column's name in place of a part of the text, as `id` for `o.id`, or the columns for a star. */
  readonly rewritten = new Map<Syntax, readonly Syntax[]>();
  private readonly calls: Calls;
  private depth = 0;
  /** The depth at which an expression is a whole one. */
  private top = 0;

  constructor(readonly language: Language) {
    this.settings = language.settings;
    this.functions = language.functions;
    this.calls = new Calls(this, language.functions);
  }

  /** The scope of these columns. A name that none of them has is sought in `enclosing`. */
  scopeOf(columns: readonly Named[], enclosing = this.language.variables): Scope {
    return new Scope(columns, this.settings, { enclosing });
  }

  resolve(syntax: Syntax, scope: Scope): Node {
    const node = this.at(syntax, scope, () => this.resolveKind(syntax, scope));
    return this.depth === this.top ? unranked(node) : node;
  }

  /** Resolves a query within an expression. Its items are whole expressions, though they count towards its depth. */
  apart<T>(work: () => T): T {
    const outer = this.top;
    this.top = this.depth;
    try {
      return work();
    } finally {
      this.top = outer;
    }
  }

  isGenerator(syntax: Syntax): boolean {
    const { functions } = this;
    return syntax.kind === "call" && functions.find(syntax)?.generates === true && functions.allows(syntax);
  }

  /** A call that stands where rows are wanted. That of a generator gives the loop that makes them. */
  tableCall<Result extends Node = GeneratorLoop>(syntax: SyntaxOf<"call">, scope: Scope): Result {
    return this.at(syntax, scope, () => this.calls.resolve(syntax, scope)) as Result;
  }

  /** A filter's condition. */
  condition(syntax: Syntax, scope: Scope, expected: TypeSet): Node {
    return expect(this.resolve(syntax, scope), expected, "The condition", this.settings);
  }

  /** The columns or fields that a star stands for. */
  expand(star: SyntaxOf<"star">, scope: Scope): readonly Named[] {
    const { operand } = star;
    const columns = expandStar(star, scope, this);
    const isOfStruct = operand && scope.columnsOfTable(pathOf(operand) ?? []).length === 0;
    const written = ({ name }: Named): Syntax =>
      isOfStruct
        ? { kind: "alias", operand: { kind: "member", operand, name }, names: [name] }
        : { kind: "name", name };
    this.rewritten.set(star, columns.map(written));
    return columns;
  }

  /** Makes the node for this part of the text, and places there its failures, now and on any row. */
  private at(syntax: Syntax, scope: Scope, make: () => Node): Node {
    try {
      this.depth++;
      checkDepth(this.depth, "The expression");
      if (syntax.kind === "call" && syntax.calledAs !== undefined)
        this.noteCall({ name: syntax.calledAs, namespace: syntax.namespace });
      const node = this.language.intercept?.(syntax, scope, make) ?? make();
      checkTypeSize(node.type);
      // Beside a decimal, an integer that is written as a literal has a type of its own, and no other must pass for one.
      const isComputed =
        node.kind === "literal" && isIntegral(node.type) && syntax.kind !== "literal" && syntax.kind !== "parameter";
      return stamped(isComputed ? retype(node, node.type) : node, syntax.span);
    } catch (error) {
      const advised = withAdvice(error, syntax, (part) => this.typeIfSound(part, scope));
      throw withSpan(advised, syntax.span);
    } finally {
      this.depth--;
    }
  }

  private typeIfSound(syntax: Syntax, scope: Scope): DataType | undefined {
    return unlessFaulty(() => this.resolve(syntax, scope).type);
  }

  private resolveKind(syntax: Syntax, scope: Scope): Node {
    const { settings } = this;
    switch (syntax.kind) {
      case "literal":
        return madeFrom([], literal(syntax.value, syntax.type));
      case "typed":
        return this.typedLiteral(syntax);
      case "name":
        return this.named(syntax, scope);
      case "parameter": {
        const given = this.language.params.get(syntax.name);
        if (!given)
          fail("UNBOUND_SQL_PARAMETER", `No value was given for :${syntax.name}. Give one in the option params.`);
        return this.resolveKind(given, scope);
      }
      case "member":
        return this.member(syntax, scope);
      case "index":
        return partOf(this.resolve(syntax.operand, scope), this.resolve(syntax.key, scope), settings);
      case "call":
        return isInfix(syntax) ? this.chain(syntax, scope) : this.scalarCall(syntax, scope);
      case "subquery":
        return (syntax as Subquery).resolve(this, scope);
      case "cast": {
        const operand = this.resolve(syntax.operand, scope);
        const result = castIn(syntax.isTry ? "try" : modeOf(settings), operand, syntax.type, settings);
        return holdsText(operand.type) ? implicit(result) : madeFrom([], result);
      }
      case "case":
        return this.caseWhen(syntax, scope);
      case "alias":
        if (syntax.names.length === 1) return implicit(this.resolve(syntax.operand, scope));
        if (syntax.operand.kind === "call") this.functions.checkFamily(syntax.operand);
        return fail("MULTI_ALIAS_WITHOUT_GENERATOR", "Only a generator can take several names.");
      case "star":
        return fail("INVALID_USAGE_OF_STAR_OR_REGEX", "A star stands for many values, and one is wanted here.");
      case "named":
        return fail("PARSE_SYNTAX_ERROR", "Only a function's argument can be given by name.");
      case "lambda":
        return fail(
          "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
          "A lambda can only be the argument of a function that takes one. Use transform(array, x -> …), for example.",
        );
    }
  }

  private scalarCall(syntax: SyntaxOf<"call">, scope: Scope): Node {
    const { name } = syntax;
    const entry = this.functions.find(syntax);
    if (entry?.generates && this.functions.allows(syntax)) {
      const reason = `${name} makes rows, so it must be the whole of a selected column.`;
      fail("UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS", reason);
    }
    if (entry?.defined?.isTable) fail("NOT_A_SCALAR_FUNCTION", `${name} makes a table, so it belongs after FROM.`);
    return this.calls.resolve(syntax, scope);
  }

  private noteCall(called: FunctionName): void {
    this.functions.checkAllowed(called);
    this.called.add(spellingOf(called));
  }

  /** A column or a variable hides a function that is written without brackets, and that hides an earlier item's alias. */
  private named(syntax: SyntaxOf<"name">, scope: Scope): Node {
    const { name } = syntax;
    const key = name.toLowerCase();
    // Spark's function `user` is not built here. Outside a view, which Spark may run, that word is a mistaken column.
    const isMistaken = key === "user" && !syntax.span?.usedAt && !this.functions.find({ name });
    const isCall = NILADIC.includes(key) && !isMistaken && scope.matches([name]).length === 0;
    if (!isCall) return nodeOf(scope.find([name]) ?? scope.unresolved([name]), syntax);
    this.noteCall({ name });
    this.rewritten.set(syntax, [{ kind: "call", name, args: [] }]);
    return implicit(this.calls.apply(syntax, [], scope));
  }

  /** `a.b` is the column b of the table a if there is one, and otherwise a part of the value a. */
  private member(syntax: SyntaxOf<"member">, scope: Scope): Node {
    const { operand } = syntax;
    const path = scope.hasTables ? pathOf(syntax) : undefined;
    const column = path && scope.find(path);
    if (column) {
      this.rewritten.set(syntax, [{ kind: "name", name: syntax.name }]);
      return nodeOf(column, syntax);
    }
    if (path && !scope.hasStartOf(path)) scope.unresolved(path);
    // The start of a path is never a function, so `user.name` can be a field of an earlier item.
    const start = operand.kind === "name" ? scope.find([operand.name]) : undefined;
    const whole = start ? this.at(operand, scope, () => nodeOf(start, operand)) : this.resolve(operand, scope);
    return partOf(whole, literal(syntax.name, STRING), this.settings);
  }

  private typedLiteral({ text, type }: SyntaxOf<"typed">): Node {
    const converted = castIn("try", literal(text, STRING), type, this.settings);
    const value = constantValue(converted, this.settings);
    return literal(value ?? fail("INVALID_TYPED_LITERAL", `${quoted(text)} is not a valid ${formatType(type)}.`), type);
  }

  private caseWhen({ operand, branches, otherwise }: SyntaxOf<"case">, scope: Scope): Node {
    const choose = (subject?: Node): Node => {
      const testOf = (node: Node): Node =>
        subject
          ? compare("=", subject, node, this.settings)
          : expect(node, CONDITION, "The condition after WHEN", this.settings);
      const conditions = branches.map(({ when }) =>
        locatedAt(when.span, () => stamped(testOf(this.resolve(when, scope)), when.span)),
      );
      const results = [
        ...branches.map(({ value }) => this.resolve(value, scope)),
        otherwise ? this.resolve(otherwise, scope) : literal(null, VOID),
      ];
      const [values, type] = unify(results, "The results of CASE", this.settings);
      const tests = conditions.map((when, i) => ({ when, value: values[i] }));
      return caseWhen(tests, values[conditions.length], type);
    };
    return operand ? using("subject", this.resolve(operand, scope), choose) : choose();
  }

  private chain(last: SyntaxOf<"call">, scope: Scope): Node {
    const links = linksOf(last);
    const bindings: Binding[] = [];
    let left = this.resolve(links[0].args[0], scope);
    for (const [i, link] of links.entries()) {
      if (i > 0 && i % LONGEST_CHAIN === 0) {
        bindings.push({ variable: variable("partial", left), value: left });
        left = reference(bindings[bindings.length - 1].variable);
      }
      const operands = [{ node: left }, { node: this.resolve(link.args[1], scope) }];
      left = this.at(link, scope, () => this.calls.apply(link, operands, scope));
    }
    return letIn(bindings, left);
  }
}
