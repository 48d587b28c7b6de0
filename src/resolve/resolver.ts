/** From the syntax tree to the resolved tree: names are bound, types are checked, and every coercion becomes a cast. */
import { call, caseWhen, field, isAtom, letIn, literal, reference, using, variable } from "../../codegen/tree/build.js";
import type { Binding, Node, Variable } from "../../codegen/tree/nodes.js";
import { mapChildren } from "../../codegen/tree/walk.js";
import { fail, placed, quoted, type Span } from "../../runtime/errors.js";
import { checkDepth } from "../../runtime/limits.js";
import { currentMicros } from "../../runtime/time/clock.js";
import { BOOLEAN, formatType, isIntegral, quoteName, STRING, TIMESTAMP, VOID } from "../../runtime/types.js";
import { CATALOGUE } from "../catalogue/catalogue.js";
import type { Context, Entry, Param } from "../catalogue/entry.js";
import { castIn, expect, unify } from "../operations/casts.js";
import { compare } from "../operations/comparisons.js";
import { constantValue } from "../operations/constants.js";
import { retype } from "../operations/exact.js";
import { partOf } from "../operations/parts.js";
import { didYouMean } from "../operations/suggestions.js";
import { modeOf, type Settings, sameName } from "../settings.js";
import { isInfix, nameOf, type Syntax, type SyntaxOf } from "../syntax/syntax.js";
import { exactly, toSet } from "../typing/type-sets.js";
import { type Named, Scope } from "./scope.js";
import { chooseSignature, fitArgument, paramAt, signaturesFor } from "./signatures.js";
import { checkTypeSize } from "./type-size.js";

/** A longer chain of operators is cut by variables, so that no walk of the tree goes deep. */
const LONGEST_CHAIN = 32;

/** Functions that may be written without brackets. */
const NILADIC = ["current_date", "current_timestamp"];

const CONDITION = { ...toSet(BOOLEAN), castFor: () => undefined };

/** An argument: resolved, unless it is a lambda or one that is left out. */
interface Argument {
  readonly name?: string;
  readonly syntax?: Syntax;
  readonly node?: Node;
}

/** Gives the span to the nodes that have none, which are those made for this part of the text. */
function stamped(node: Node, span: Span | undefined): Node {
  if (!span || node.span) return node;
  return { ...mapChildren(node, (child) => (isAtom(child) ? child : stamped(child, span))), span };
}

/** Resolves the expressions of one compiled function. */
export class Resolver {
  private instant: Binding | undefined;
  private depth = 0;

  constructor(readonly settings: Settings) {}

  /** The finished tree, with what all of it shares bound around it. */
  finish(tree: Node): Node {
    return this.instant ? letIn([this.instant], tree) : tree;
  }

  resolve(syntax: Syntax, scope: Scope): Node {
    return this.at(syntax, () => this.resolveKind(syntax, scope));
  }

  /** A filter's condition. */
  condition(syntax: Syntax, scope: Scope): Node {
    return expect(this.resolve(syntax, scope), exactly(BOOLEAN), "The condition", this.settings);
  }

  /** The columns or fields that a star stands for. */
  expand({ operand, except = [], span }: SyntaxOf<"star">, scope: Scope): readonly Named[] {
    const struct = operand && this.resolve(operand, scope);
    if (struct && struct.type.kind !== "struct")
      fail("CANNOT_RESOLVE_STAR_EXPAND", `Only a STRUCT has fields, and this is ${formatType(struct.type)}.`, span);
    const all =
      struct?.type.kind === "struct"
        ? struct.type.fields.map(({ name }, i) => ({ name, node: field(struct, i) }))
        : scope.columns;
    const known = new Scope(all, this.settings);
    for (const name of except) if (known.own(name).length === 0) known.unresolved(name);
    return all.filter(({ name }) => !except.some((left) => sameName(left, name, this.settings)));
  }

  /** Makes the node for this part of the text, and places there its failures, now and on any row. */
  private at(syntax: Syntax, make: () => Node): Node {
    try {
      checkDepth(++this.depth, "The expression");
      const node = make();
      checkTypeSize(node.type);
      // Beside a decimal, an integer that is written as a literal has a type of its own, and no other must pass for one.
      const isComputed =
        node.kind === "literal" && isIntegral(node.type) && syntax.kind !== "literal" && syntax.kind !== "parameter";
      return stamped(isComputed ? retype(node, node.type) : node, syntax.span);
    } catch (error) {
      throw placed(error, syntax.span);
    } finally {
      this.depth--;
    }
  }

  private resolveKind(syntax: Syntax, scope: Scope): Node {
    const { settings } = this;
    switch (syntax.kind) {
      case "literal":
        return literal(syntax.value, syntax.type);
      case "typed":
        return this.typedLiteral(syntax);
      case "name":
        return (
          scope.find(syntax.name) ??
          (NILADIC.includes(syntax.name.toLowerCase())
            ? this.apply(syntax.name, [], scope)
            : scope.unresolved(syntax.name))
        );
      case "parameter":
        return fail("UNBOUND_SQL_PARAMETER", `No value was given for :${syntax.name}. Give one in the option params.`);
      case "member":
        return partOf(this.resolve(syntax.operand, scope), literal(syntax.name, STRING), settings);
      case "index":
        return partOf(this.resolve(syntax.operand, scope), this.resolve(syntax.key, scope), settings);
      case "call":
        return isInfix(syntax)
          ? this.chain(syntax, scope)
          : this.apply(syntax.name, this.arguments(syntax, scope), scope);
      case "cast":
        return castIn(
          syntax.isTry ? "try" : modeOf(settings),
          this.resolve(syntax.operand, scope),
          syntax.type,
          settings,
        );
      case "case":
        return this.caseWhen(syntax, scope);
      case "alias":
        return this.resolve(syntax.operand, scope);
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

  private typedLiteral({ text, type }: SyntaxOf<"typed">): Node {
    const value = constantValue(castIn("try", literal(text, STRING), type, this.settings), this.settings);
    return literal(value ?? fail("INVALID_TYPED_LITERAL", `${quoted(text)} is not a valid ${formatType(type)}.`), type);
  }

  private caseWhen({ operand, branches, otherwise }: SyntaxOf<"case">, scope: Scope): Node {
    const choose = (subject?: Node): Node => {
      const conditions = branches.map(({ when }) =>
        this.at(when, () => {
          const node = this.resolve(when, scope);
          return subject
            ? compare("=", subject, node, this.settings)
            : expect(node, CONDITION, "The condition after WHEN", this.settings);
        }),
      );
      const results = [
        ...branches.map(({ value }) => this.resolve(value, scope)),
        otherwise ? this.resolve(otherwise, scope) : literal(null, VOID),
      ];
      const [values, type] = unify(results, "The results of CASE", this.settings);
      return caseWhen(
        conditions.map((when, i) => ({ when, value: values[i] })),
        values[conditions.length],
        type,
      );
    };
    return operand ? using("subject", this.resolve(operand, scope), choose) : choose();
  }

  /** `a + b + c + …`, by a loop from its left end. */
  private chain(last: SyntaxOf<"call">, scope: Scope): Node {
    const links: SyntaxOf<"call">[] = [];
    for (let link: Syntax = last; isInfix(link); link = link.args[0]) links.push(link);
    links.reverse();
    const bindings: Binding[] = [];
    let left = this.resolve(links[0].args[0], scope);
    for (const [i, link] of links.entries()) {
      if (i > 0 && i % LONGEST_CHAIN === 0) {
        bindings.push({ variable: variable("partial", left), value: left });
        left = reference(bindings[bindings.length - 1].variable);
      }
      const operands = [{ node: left }, { node: this.resolve(link.args[1], scope) }];
      left = this.at(link, () => this.apply(link.name, operands, scope));
    }
    return letIn(bindings, left);
  }

  private arguments({ name, args }: SyntaxOf<"call">, scope: Scope): Argument[] {
    const { params } = this.entry(name).signatures.at(-1) as Entry["signatures"][number];
    const given: Argument[] = [];
    for (const arg of args) {
      if (arg.kind === "star") for (const column of this.expand(arg, scope)) given.push(column);
      else if (arg.kind !== "named")
        given.push({
          name: nameOf(arg),
          syntax: arg,
          node: arg.kind === "lambda" ? undefined : this.resolve(arg, scope),
        });
      else {
        const index = params.findIndex((param) => param.name.toLowerCase() === arg.name.toLowerCase());
        if (index < 0) fail("UNRECOGNIZED_PARAMETER_NAME", `${name} has no parameter named ${arg.name}.`, arg.span);
        if (given[index]) fail("DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT", `${arg.name} is given twice.`, arg.span);
        given[index] = { node: this.resolve(arg.operand, scope) };
      }
    }
    const missing = params.find((param, i) => i < given.length && !given[i] && !param.isOptional);
    if (missing) fail("REQUIRED_PARAMETER_NOT_FOUND", `${name} needs its argument ${missing.name}.`);
    return Array.from(given, (arg) => arg ?? {});
  }

  private entry(name: string): Entry {
    const entry = CATALOGUE.get(name.toLowerCase());
    return (
      entry ??
      fail(
        "UNRESOLVED_ROUTINE",
        `There is no function named ${quoteName(name)}. ${didYouMean(name, CATALOGUE.keys()) ?? ""}`.trim(),
      )
    );
  }

  private apply(written: string, given: readonly Argument[], scope: Scope): Node {
    const { settings } = this;
    const name = written.toLowerCase();
    const signatures = signaturesFor(name, this.entry(name), given.length);
    const signature = chooseSignature(
      signatures,
      given.map((arg) => arg.node),
      settings,
    );
    const args: Node[] = [];
    const variables: (readonly Variable[])[] = [];
    const count = Math.max(given.length, signature.params.filter((param) => !param.isRest).length);
    for (let i = 0; i < count; i++) {
      const param = paramAt(signature, i);
      let { syntax, node } = given[i] ?? {};
      if (param.takes && (syntax || node))
        [variables[i], node] = this.lambda(syntax, node, param.takes(args, settings), param, scope);
      node ??= syntax && this.resolve(syntax, scope);
      args.push(node ? fitArgument(node, param, name, settings) : (param.fallback as Node));
    }
    const context: Context = {
      ...settings,
      name,
      argumentNames: given.map((arg) => arg.name),
      variables,
      now: () => this.now(),
    };
    return signature.resolve(args, context);
  }

  /** A lambda's variables and body. Any other expression in its place is a body that uses no variable. */
  private lambda(
    syntax: Syntax | undefined,
    node: Node | undefined,
    offered: readonly Variable[],
    param: Param,
    scope: Scope,
  ): [readonly Variable[], Node | undefined] {
    if (syntax?.kind !== "lambda") return [offered, node];
    const { params, body, span } = syntax;
    if (params.length > offered.length || params.length < (param.fewest ?? offered.length)) {
      const wanted = param.fewest ? `${param.fewest} or ${offered.length}` : offered.length;
      fail(
        "INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH",
        `This lambda must have ${wanted} parameters, and has ${params.length}.`,
        span,
      );
    }
    const variables = offered.map((each, i) => ({ ...each, name: params[i] ?? each.name }));
    const inner = new Scope(
      params.map((name, i) => ({ name, node: reference(variables[i]) })),
      this.settings,
      scope,
    );
    if (params.some((name) => inner.own(name).length > 1)) {
      fail("INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES", "Two parameters of this lambda have one name.", span);
    }
    return [variables, this.resolve(body, inner)];
  }

  private now(): Node {
    const value = call({ name: "now", kernel: currentMicros, total: true, volatile: true }, [], TIMESTAMP);
    this.instant ??= { variable: variable("now", value), value };
    return reference(this.instant.variable);
  }
}
