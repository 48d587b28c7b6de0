/** Calls of functions: finding the function, ordering and casting its arguments, and binding its lambdas. */

import { reference } from "../../../codegen/tree/build.js";
import type { Node, Variable } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import type { Context, Param, Signature } from "../functions/entry.js";
import type { FunctionName, Functions } from "../functions/functions.js";
import type { Settings } from "../settings.js";
import { nameOf, type Syntax, type SyntaxOf } from "../syntax/syntax.js";
import { ARROW_ADVICE } from "../syntax/tokens.js";
import { holdsCollation, holdsText } from "../typing/collations.js";
import { CollatedCall } from "./collated-call.js";
import { type Named, Scope } from "./scope.js";
import { chooseSignature, fitArgument, paramAt, signaturesFor } from "./signatures.js";
import { implicit, madeFrom, strengthened, unranked } from "./strengths.js";

/** What a call needs of the resolver. */
export interface Expressions {
  readonly settings: Settings;
  resolve(syntax: Syntax, scope: Scope): Node;
  expand(star: SyntaxOf<"star">, scope: Scope): readonly Named[];
}

/** An argument: resolved, unless it is a lambda or one that is left out. */
interface Argument {
  readonly name?: string;
  readonly syntax?: Syntax;
  readonly node?: Node;
}

export class Calls {
  constructor(
    private readonly expressions: Expressions,
    private readonly functions: Functions,
  ) {}

  resolve(syntax: SyntaxOf<"call">, scope: Scope): Node {
    return this.apply(syntax, this.arguments(syntax, scope), scope);
  }

  apply(called: FunctionName & Pick<Syntax, "span">, given: readonly Argument[], scope: Scope): Node {
    const { expressions } = this;
    const { settings } = expressions;
    const name = called.name.toLowerCase();
    const entry = this.functions.get(called);
    // A generator's results are columns, which keep no strength.
    const nodes = given.map(({ node }) => (node && entry.generates ? unranked(node) : node));
    const collated = nodes.some((node) => node && holdsCollation(node.type))
      ? new CollatedCall(name, entry, nodes, settings)
      : undefined;
    const signature = chooseSignature(signaturesFor(name, entry, given.length), collated?.plain ?? nodes, settings);
    const args: Node[] = [];
    /** The arguments from which strings in the result get their strength. */
    const sources: Node[] = [];
    const variables: (readonly Variable[])[] = [];
    const count = Math.max(given.length, signature.params.filter((param) => !param.isRest).length);
    for (let i = 0; i < count; i++) {
      const param = paramAt(signature, i);
      const syntax = given[i]?.syntax;
      let node = nodes[i];
      if (param.takes && (syntax || node))
        [variables[i], node] = this.lambda(syntax, node, param.takes(args, settings), param, scope);
      node ??= syntax && expressions.resolve(syntax, scope);
      const fitted = node && fitArgument(collated?.argument(i, param) ?? node, param, name, settings);
      args.push(fitted ?? (param.fallback as Node));
      if (!node || !fitted || !holdsText(fitted.type)) continue;
      const losesCollation = holdsCollation(node.type) && !holdsCollation(fitted.type);
      if (!losesCollation) sources.push(node);
    }
    const context: Context = {
      name,
      argumentNames: given.map((arg) => arg.name),
      variables,
      collation: collated?.collation,
      span: called.span,
      // V8 is slow with an object that begins with a spread and then grows, so the spread comes last.
      ...settings,
    };
    const plain = signature.resolve(args, context);
    const result = collated?.result(plain) ?? plain;
    if (entry.generates) return result;
    // Spark takes a lambda's string to be made from its variables too, even from those that it does not use.
    const bindsText = variables.some((own, i) => holdsText(args[i].type) && own.some(({ type }) => holdsText(type)));
    return bindsText ? strengthened(result) : madeFrom(sources, result);
  }

  private arguments(call: SyntaxOf<"call">, scope: Scope): Argument[] {
    const { expressions } = this;
    const { name, args } = call;
    const { params } = this.functions.get(call).signatures.at(-1) as Signature;
    const given: Argument[] = [];
    for (const arg of args) {
      if (arg.kind === "star")
        for (const { name, node } of expressions.expand(arg, scope)) given.push({ name, node: implicit(node) });
      else if (arg.kind !== "named")
        given.push({
          name: nameOf(arg),
          syntax: arg,
          node: arg.kind === "lambda" ? undefined : expressions.resolve(arg, scope),
        });
      else {
        const index = params.findIndex((param) => param.name.toLowerCase() === arg.name.toLowerCase());
        if (index < 0) {
          const advice = params.some(({ takes }) => takes) ? ARROW_ADVICE : "";
          fail("UNRECOGNIZED_PARAMETER_NAME", `${name} has no parameter named ${arg.name}.${advice}`, arg.span);
        }
        if (given[index]) fail("DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT", `${arg.name} is given twice.`, arg.span);
        given[index] = { node: expressions.resolve(arg.operand, scope) };
      }
    }
    const hasNames = args.at(-1)?.kind === "named";
    const missing = params.find((param, i) => hasNames && !given[i] && !param.isOptional);
    if (missing) fail("REQUIRED_PARAMETER_NOT_FOUND", `${name} needs its argument ${missing.name}.`);
    return Array.from(given, (arg) => arg ?? {});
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
    const fewest = param.fewest as number;
    if (params.length > offered.length || params.length < fewest) {
      const wanted = fewest < offered.length ? `${fewest} or ${offered.length}` : fewest;
      fail(
        "INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH",
        `This lambda must have ${wanted} parameters, and has ${params.length}.`,
        span,
      );
    }
    const variables = offered.map((each, i) => ({ ...each, name: params[i] ?? each.name }));
    const inner = new Scope(
      params.map((name, i) => ({ name, node: reference(variables[i]) })),
      this.expressions.settings,
      { outer: scope },
    );
    if (params.some((name) => inner.own(name).length > 1)) {
      fail("INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES", "Two parameters of this lambda have one name.", span);
    }
    return [variables, this.expressions.resolve(body, inner)];
  }
}
