/** From what a caller gives to a resolved tree. */
import type { Node } from "../../codegen/tree/nodes.js";
import { fail } from "../../runtime/errors.js";
import { DEFAULT_LIMITS } from "../../runtime/limits.js";
import type { StructType } from "../../runtime/types.js";
import { Chain, withoutAlias } from "../resolve/chain.js";
import { Resolver } from "../resolve/resolver.js";
import { columnsOf, Scope } from "../resolve/scope.js";
import type { Settings } from "../settings.js";
import { parse } from "../syntax/parser.js";
import type { Syntax } from "../syntax/syntax.js";
import { valueSyntax } from "../syntax/values.js";
import { compiling } from "./backends.js";
import { badOption, type CompileOptions, settingsOf } from "./options.js";
import { schemaOf } from "./schema.js";
import { functionsOf } from "./user-functions.js";

/** Spark SQL as text, or a Column of `firesteel/functions`. */
export type Expression = string | { toSql(): string };

export interface Analysis {
  /** Its result is in the form that kernels use. */
  readonly tree: Node;
  readonly settings: Settings;
}

/** The tree gives a struct, or NULL where the row is dropped. If it `generates`, it gives an array of structs. */
export interface RowAnalysis extends Analysis {
  /** The columns of the result. */
  readonly schema: StructType;
  readonly generates: boolean;
}

export function syntaxOf(expression: Expression): Syntax {
  const text =
    typeof expression === "object" && typeof expression?.toSql === "function" ? expression.toSql() : expression;
  return typeof text === "string" ? parse(text) : badOption("expression", "a string or a Column", expression);
}

export function refuseGenerator(caller: string): never {
  fail(
    "UNSUPPORTED",
    `${caller} gives one result for a row, and a generator such as explode makes many. Use dataFrame or firesteel run.`,
  );
}

/** The columns that the options give. They are the host's own text, so a limit that is lowered for end users spares them. */
export function columnsIn(options: CompileOptions, { limits }: Settings): StructType {
  const maxLength = Math.max(limits.maxLength, DEFAULT_LIMITS.maxLength);
  const maxDepth = Math.max(limits.maxDepth, DEFAULT_LIMITS.maxDepth);
  return compiling({ ...DEFAULT_LIMITS, maxLength, maxDepth }, () => schemaOf(options.schema));
}

/** A value becomes syntax with literals at its leaves, and is never text to be parsed. */
export function paramsOf({ params = {} }: CompileOptions): ReadonlyMap<string, Syntax> {
  return new Map(Object.entries(params).map(([name, value]) => [name, valueSyntax(value, `options.params.${name}`)]));
}

function analyse<T extends { tree: Node }>(
  options: CompileOptions,
  build: (resolver: Resolver, schema: StructType) => T,
): T & Analysis {
  const settings = settingsOf(options);
  const schema = columnsIn(options, settings);
  return compiling(settings.limits, () => {
    const resolver = new Resolver(settings, { functions: functionsOf(options), params: paramsOf(options) });
    const built = build(resolver, schema);
    return { ...built, tree: resolver.finish(built.tree), settings };
  });
}

export function analyseExpression(expression: Expression, options: CompileOptions): Analysis {
  return analyse(options, (resolver, schema) => {
    const syntax = syntaxOf(expression);
    if (resolver.isGenerator(withoutAlias(syntax))) refuseGenerator("An expression");
    return { tree: resolver.resolve(syntax, new Scope(columnsOf(schema), resolver.settings)) };
  });
}

/** Analyses the steps that `describe` adds to the chain. */
export function analyseChain(options: CompileOptions, describe: (chain: Chain) => void): RowAnalysis {
  return analyse(options, (resolver, schema) => {
    const chain = new Chain(resolver, schema);
    describe(chain);
    return { tree: chain.tree(), schema: chain.row().type as StructType, generates: chain.generates };
  });
}

/** `SELECT expressions WHERE where`: the condition sees the input's columns. */
export function analyseRow(
  expressions: readonly Expression[],
  where: Expression | undefined,
  options: CompileOptions,
): RowAnalysis {
  if (!Array.isArray(expressions)) badOption("expressions", "an array", expressions);
  return analyseChain(options, (chain) => {
    if (where !== undefined) chain.where(syntaxOf(where));
    chain.select(Array.from(expressions, syntaxOf));
  });
}
