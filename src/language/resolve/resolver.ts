/** From the syntax tree to the resolved tree: names are bound, types are checked, and every coercion becomes a cast. */

import { call, caseWhen, isAtom, letIn, literal, reference, using, variable } from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import type { Binding, Node } from "../../../codegen/tree/nodes.js";
import { mapChildren } from "../../../codegen/tree/walk.js";
import { fail, quoted, type Span, withSpan } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import { currentMicros } from "../../../runtime/time/clock.js";
import { BOOLEAN, formatType, isIntegral, STRING, TIMESTAMP, VOID } from "../../../runtime/types.js";
import type { Functions } from "../functions/functions.js";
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
import { Calls, type Expressions } from "./calls.js";
import type { Named, Scope } from "./scope.js";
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

/** Is called with each part of the text, its node and its scope. The parts within it have been reported before it. */
export type OnResolved = (syntax: Syntax, node: Node, scope: Scope) => void;

/** What the caller adds to the language, or takes from it. */
export interface Extensions {
  readonly functions: Functions;
  readonly params: ReadonlyMap<string, Syntax>;
  readonly onResolved?: OnResolved;
}

/** Gives the span to the nodes that have none, which are those made for this part of the text. */
function stamped(node: Node, span: Span | undefined): Node {
  if (!span || node.span) return node;
  const withStampedChildren = mapChildren(node, (child) => (isAtom(child) ? child : stamped(child, span)));
  return extended(withStampedChildren, { span });
}

/** Resolves the expressions of one compiled function. */
export class Resolver implements Expressions {
  readonly functions: Functions;
  /** The functions that the text has called by name, in lower case. */
  readonly called = new Set<string>();
  /** What Spark writes in a column's name in place of a part of the text, as `id` for `o.id`, or the columns for a star. */
  readonly rewritten = new Map<Syntax, readonly Syntax[]>();
  private readonly calls: Calls;
  private instant: Binding | undefined;
  private depth = 0;

  constructor(
    readonly settings: Settings,
    private readonly extensions: Extensions,
  ) {
    this.functions = extensions.functions;
    this.calls = new Calls(this, extensions.functions);
  }

  /** The finished tree. All its calls of `now`, whichever of the resolvers made them, get one instant. */
  static finish(tree: Node, resolvers: readonly Resolver[]): Node {
    const instants = resolvers.flatMap(({ instant }) => instant ?? []);
    const shared = instants.map((each, i) => (i === 0 ? each : { ...each, value: reference(instants[0].variable) }));
    return letIn(shared, tree);
  }

  resolve(syntax: Syntax, scope: Scope): Node {
    const node = this.at(syntax, scope, () => this.resolveKind(syntax, scope));
    return this.depth === 0 ? unranked(node) : node;
  }

  isGenerator(syntax: Syntax): boolean {
    const { functions } = this;
    return syntax.kind === "call" && functions.find(syntax)?.generates === true && functions.allows(syntax.name);
  }

  /** The loop that makes a generator's rows. */
  generator(syntax: SyntaxOf<"call">, scope: Scope): GeneratorLoop {
    return this.at(syntax, scope, () => this.calls.resolve(syntax, scope)) as GeneratorLoop;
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
      checkDepth(++this.depth, "The expression");
      if (syntax.kind === "call" && syntax.calledAs !== undefined) this.noteCall(syntax.calledAs);
      const node = make();
      this.extensions.onResolved?.(syntax, node, scope);
      checkTypeSize(node.type);
      // Beside a decimal, an integer that is written as a literal has a type of its own, and no other must pass for one.
      const isComputed =
        node.kind === "literal" && isIntegral(node.type) && syntax.kind !== "literal" && syntax.kind !== "parameter";
      return stamped(isComputed ? retype(node, node.type) : node, syntax.span);
    } catch (error) {
      throw withSpan(error, syntax.span);
    } finally {
      this.depth--;
    }
  }

  private resolveKind(syntax: Syntax, scope: Scope): Node {
    const { settings } = this;
    switch (syntax.kind) {
      case "literal":
        return madeFrom([], literal(syntax.value, syntax.type));
      case "typed":
        return this.typedLiteral(syntax);
      case "name":
        return implicit(this.named(syntax, scope));
      case "parameter":
        return this.resolveKind(
          this.extensions.params.get(syntax.name) ??
            fail("UNBOUND_SQL_PARAMETER", `No value was given for :${syntax.name}. Give one in the option params.`),
          scope,
        );
      case "member":
        return this.member(syntax, scope);
      case "index":
        return partOf(this.resolve(syntax.operand, scope), this.resolve(syntax.key, scope), settings);
      case "call":
        if (this.isGenerator(syntax))
          fail(
            "UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS",
            `${syntax.name} makes rows, so it must be the whole of a selected column.`,
          );
        return isInfix(syntax) ? this.chain(syntax, scope) : this.calls.resolve(syntax, scope);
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
        return fail("MULTI_ALIAS_WITHOUT_GENERATOR", "Only a generator, such as posexplode, can take several names.");
      case "star":
        return fail("INVALID_USAGE_OF_STAR_OR_REGEX", "A star stands for many values, and one is wanted here.");
      case "named":
        return fail("PARSE_SYNTAX_ERROR", "Only a function's argument can be given by name.");
      case "lambda":
        return fail(
          "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
          "A lambda cannot stand here. It is for a function such as transform.",
        );
    }
  }

  private noteCall(name: string): void {
    this.functions.checkAllowed(name);
    this.called.add(name.toLowerCase());
  }

  /** A column or a variable hides a function that is written without brackets, and that hides an earlier item's alias. */
  private named(syntax: SyntaxOf<"name">, scope: Scope): Node {
    const { name } = syntax;
    const isCall = NILADIC.includes(name.toLowerCase()) && scope.matches([name]).length === 0;
    if (!isCall) return scope.find([name])?.node ?? scope.unresolved([name]);
    this.noteCall(name);
    this.rewritten.set(syntax, [{ kind: "call", name, args: [] }]);
    return this.calls.apply(syntax, [], scope);
  }

  /** `a.b` is the column b of the table a if there is one, and otherwise a part of the value a. */
  private member(syntax: SyntaxOf<"member">, scope: Scope): Node {
    const { operand } = syntax;
    const path = scope.hasTables ? pathOf(syntax) : undefined;
    const column = path && scope.find(path);
    if (column) {
      this.rewritten.set(syntax, [{ kind: "name", name: syntax.name }]);
      return implicit(column.node);
    }
    if (path && !scope.hasStartOf(path)) scope.unresolved(path);
    // The start of a path is never a function, so `user.name` can be a field of an earlier item.
    const start = operand.kind === "name" ? scope.find([operand.name]) : undefined;
    const whole = start ? this.at(operand, scope, () => implicit(start.node)) : this.resolve(operand, scope);
    return partOf(whole, literal(syntax.name, STRING), this.settings);
  }

  private typedLiteral({ text, type }: SyntaxOf<"typed">): Node {
    const value = constantValue(castIn("try", literal(text, STRING), type, this.settings), this.settings);
    return literal(value ?? fail("INVALID_TYPED_LITERAL", `${quoted(text)} is not a valid ${formatType(type)}.`), type);
  }

  private caseWhen({ operand, branches, otherwise }: SyntaxOf<"case">, scope: Scope): Node {
    const choose = (subject?: Node): Node => {
      const conditions = branches.map(({ when }) =>
        this.at(when, scope, () => {
          const node = this.resolve(when, scope);
          if (!subject) return expect(node, CONDITION, "The condition after WHEN", this.settings);
          return compare("=", subject, node, this.settings);
        }),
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

  now(): Node {
    const value = call({ name: "now", kernel: currentMicros, neverFails: true, volatile: true }, [], TIMESTAMP);
    this.instant ??= { variable: variable("now", value), value };
    return reference(this.instant.variable);
  }
}
