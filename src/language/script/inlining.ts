/**
 * A script's functions, as entries like those of a family. A call resolves the body anew in a scope of its own, so the
 * body becomes part of the caller's tree and no name is captured.
 */

import { makeStruct, reference, variable } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail, locatedAt, type Span, usedAt } from "../../../runtime/errors.js";
import { asNullable, type DataType } from "../../../runtime/types.js";
import type { Entry, Resolve } from "../functions/entry.js";
import { cast } from "../operations/casts.js";
import { type Action, boundIn, valueAfter } from "../resolve/plan-tree.js";
import { Resolver } from "../resolve/resolver.js";
import type { Scope } from "../resolve/scope.js";
import { implicit, unranked } from "../resolve/strengths.js";
import { subqueryOf } from "../statement/expressions.js";
import type { Extent, Parsed, QueryLanguage } from "../statement/language.js";
import { parseQuery, parseValue } from "../statement/parser.js";
import type { Syntax } from "../syntax/syntax.js";
import { ANY } from "../typing/type-sets.js";
import { type Bodies, checkUsable } from "./bodies.js";
import type { Stored } from "./catalog.js";
import type { CreateFunction, Parameter } from "./commands.js";
import { isIn, type Namespace, spellingsOf, TEMPORARY } from "./names.js";
import { calledFrom, type Viewpoint, viewpointAt } from "./viewpoint.js";

export type StoredFunction = Stored<CreateFunction>;

/** Spark has a class of its own for an unknown function in the body of one that is being made. */
export function inFunction(language: QueryLanguage): QueryLanguage {
  return { ...language, functions: language.functions.with({ unknownClass: "ROUTINE_NOT_FOUND" }) };
}

/**
 * The scope of a body, in which a parameter may have the function's name before it. Each argument joins the actions as
 * a column, so it is computed once, and by the rule that decides when any column is.
 */
export function parameterScope(
  definition: StoredFunction,
  args: readonly Node[],
  actions: Action[],
  resolver: Resolver,
): Scope {
  const qualifier = definition.path.slice(-1);
  const params = definition.command.params.map(({ name }, i) => {
    const node = args[i].kind === "literal" ? args[i] : boundIn(actions, name, args[i]);
    return { name, qualifier, node };
  });
  return resolver.scopeOf(params);
}

function parseBody({ command }: StoredFunction, use: Span | undefined, language: QueryLanguage): Parsed<Syntax> {
  const span = { ...(command.body as Span), usedAt: use };
  if (!command.isQuery) return parseValue(span, language);
  const query = parseQuery(span, language);
  return { ...query, body: subqueryOf(query.body, "scalar", span) };
}

/** A call may bring the function's defaults with it, so they count as a part of its body. */
export function withDefaults<Body>(
  parsed: Parsed<Body>,
  { command }: StoredFunction,
  language: QueryLanguage,
): Parsed<Body> {
  let { length, depth } = parsed;
  for (const { fallback } of command.params) {
    if (!fallback) continue;
    const extent = parseValue(fallback, language);
    length += extent.length;
    depth = Math.max(depth, extent.depth);
  }
  return { ...parsed, length, depth };
}

/** The body's value for these arguments, in the type that is given if one is. */
function bodyValue(
  definition: StoredFunction,
  args: readonly Node[],
  type: DataType | undefined,
  use: Span | undefined,
  language: QueryLanguage,
): Node {
  const resolver = new Resolver(language);
  const { body } = parseBody(definition, use, language);
  if (resolver.isGenerator(body))
    fail("USER_DEFINED_FUNCTIONS.CANNOT_CONTAIN_COMPLEX_FUNCTIONS", "Only a table function can make rows.", body.span);
  const actions: Action[] = [];
  const result: Syntax = type ? { kind: "cast", operand: body, type, isTry: false, span: body.span } : body;
  const value = resolver.resolve(result, parameterScope(definition, args, actions, resolver));
  return valueAfter(actions, value);
}

/** What takes the place of a value where only its type is wanted. */
function standIn({ name, type }: Pick<Parameter, "name" | "type">): Node {
  return reference(variable(name, { type, nullable: true }));
}

function defaultValue(span: Span, language: QueryLanguage): Node {
  const resolver = new Resolver(language);
  return resolver.resolve(parseValue(span, language).body, resolver.scopeOf([]));
}

export class Inliner {
  private readonly types = new Map<StoredFunction, DataType>();

  constructor(private readonly bodies: Bodies) {}

  /** `namespace` is the one in which the host's definitions end. It decides the names that `allowFunctions` must give. */
  entryOf(definition: StoredFunction, viewpoint: Viewpoint, namespace: Namespace): Entry {
    const { command, path, place } = definition;
    const params = command.params.map(({ name, fallback }) => ({
      name,
      expected: ANY,
      isOptional: fallback !== undefined,
    }));
    const resolve: Resolve = (args, { span }) => this.call(definition, args, span, viewpoint);
    const label = (isIn(TEMPORARY, path) ? path.slice(-1) : path).join(".").toLowerCase();
    return {
      names: spellingsOf(path, namespace).map((name) => name.toLowerCase()),
      doc: command.comment ?? "",
      signatures: [{ params, resolve }],
      defined: { label, isTable: command.table !== undefined, isAlwaysAllowed: !place.isHosts },
    };
  }

  /** What a call adds to the text that has it. It is known before any call is inlined, so too much is refused at once. */
  extentOf(definition: StoredFunction, use: Span, caller: Viewpoint): Extent | undefined {
    checkUsable(definition, use);
    if (caller.isChecking || definition.command.table) return undefined;
    return this.bodies.parsed(definition, calledFrom(caller, definition.place), use, (language) =>
      withDefaults(parseBody(definition, use, language), definition, language),
    );
  }

  /** Checks the body as Spark does when the function is made, and gives the type that it has from then on. */
  private returnTypeOf(definition: StoredFunction): DataType {
    const { command, place } = definition;
    const check = (): DataType => {
      const language = inFunction(this.bodies.languageAt({ ...viewpointAt(place), isChecking: true }));
      const args = command.params.map(standIn);
      const withoutDefaults = args.map((arg, i) => (command.params[i].fallback ? undefined : arg));
      this.arguments(definition, withoutDefaults, undefined, language);
      return asNullable(bodyValue(definition, args, command.returns, undefined, language).type);
    };
    const type = this.types.get(definition) ?? this.bodies.within(check);
    this.types.set(definition, type);
    return type;
  }

  /** The arguments in the types of the parameters, which are reached as by CAST, under the function's own settings. */
  private arguments(
    definition: StoredFunction,
    given: readonly (Node | undefined)[],
    use: Span | undefined,
    language: QueryLanguage,
  ): Node[] {
    const { command, place } = definition;
    return command.params.map(({ type, fallback }, i) => {
      const arg = given[i] ?? defaultValue({ ...(fallback as Span), usedAt: use }, language);
      return locatedAt(arg.span, () => unranked(cast(arg, type, place.settings)));
    });
  }

  private call(definition: StoredFunction, given: readonly Node[], use: Span | undefined, viewpoint: Viewpoint): Node {
    const { command, place } = definition;
    const language = this.bodies.languageAt(calledFrom(viewpoint, place));
    // A default is checked with its own function. To do so at each call would multiply along a chain of them.
    const supplied = viewpoint.isChecking ? command.params.map((param, i) => given[i] ?? standIn(param)) : given;
    const args = this.arguments(definition, supplied, use, language);
    if (command.table)
      return makeStruct(
        command.params.map(({ name }) => name),
        args,
      );
    const type = usedAt(use, () => this.returnTypeOf(definition));
    if (viewpoint.isChecking) return standIn({ name: "result", type });
    return implicit(bodyValue(definition, args, type, use, language));
  }
}
