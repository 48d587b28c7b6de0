/** The options, read into what the resolver takes. */

import { compiling } from "../../../codegen/backends.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { withAllowedAdvice } from "../../../runtime/advice.js";
import { remember } from "../../../runtime/cache.js";
import type { Span } from "../../../runtime/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../../../runtime/limits.js";
import type { StructType, Typed } from "../../../runtime/types.js";
import { core } from "../../families/core/family.js";
import { Functions } from "../../language/functions/functions.js";
import { widen } from "../../language/operations/widening.js";
import { withComputed } from "../../language/resolve/computed.js";
import { type Relation, scanOf } from "../../language/resolve/relation.js";
import { type Interceptor, type Language, Resolver } from "../../language/resolve/resolver.js";
import type { Settings } from "../../language/settings.js";
import type { QueryLanguage } from "../../language/statement/language.js";
import { parseResultDdl } from "../../language/syntax/ddl.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { valueSyntax } from "../../language/syntax/values.js";
import { parseIn, textOf } from "../expression.js";
import type { Definitions, Languages } from "./definitions.js";
import { NAMES_BY_FAMILY } from "./family-names.data.js";
import { type CompileOptions, initialSettings } from "./options.js";
import { schemaOf } from "./schema.js";
import { userFunctionsOf } from "./user-functions.js";

/** The limits on the host's own schemas and files. A limit that is raised holds for them, but not one that is lowered for end users. */
export function hostLimits(limits: Limits): Limits {
  const maxLength = Math.max(limits.maxLength, DEFAULT_LIMITS.maxLength);
  const maxDepth = Math.max(limits.maxDepth, DEFAULT_LIMITS.maxDepth);
  return { ...DEFAULT_LIMITS, maxLength, maxDepth };
}

const schemas = new Map<string, StructType>();
const FEW_LONG = { entries: 32, keyLength: 100_000 };

/** The columns that the options give. Those of a text are shared, so a type that goes to a caller must be copied. */
export function columnsIn({ schema }: CompileOptions, settings: Settings): StructType {
  const limits = hostLimits(settings.limits);
  const read = (): StructType => compiling(limits, () => schemaOf(schema));
  if (typeof schema !== "string") return read();
  // A text that was read under some limits may be refused under others.
  return remember(schemas, `${limits.maxLength} ${limits.maxDepth} ${schema}`, read, FEW_LONG);
}

/** A value becomes syntax with literals at its leaves, and is never text to be parsed. */
export function paramsOf({ params = {} }: CompileOptions): ReadonlyMap<string, Syntax> {
  return new Map(Object.entries(params).map(([name, value]) => [name, valueSyntax(value, `options.params.${name}`)]));
}

export function functionsOf(options: CompileOptions): Functions {
  const { families = [], allowFunctions } = options;
  return new Functions({
    families: [core, ...families],
    own: userFunctionsOf(options),
    allowed: allowFunctions && new Set(allowFunctions.map((name) => name.toLowerCase())),
    namesByFamily: NAMES_BY_FAMILY,
  });
}

/** The language that the options give, before any definitions. */
export function baseLanguageOf(options: CompileOptions): Language {
  const settings = initialSettings(options);
  return compiling(settings.limits, () => ({ settings, functions: functionsOf(options), params: paramsOf(options) }));
}

/** All that the options give to the parser and the resolver. */
export interface Environment extends QueryLanguage {
  readonly schema: StructType;
  readonly returns: Typed | undefined;
  readonly base: Language;
  readonly definitions: Definitions | undefined;
  /** The language of the computed columns. */
  readonly hostLanguage: QueryLanguage;
  readonly computed: ReadonlyMap<string, Syntax>;
}

function languagesOf(base: Language, definitions: Definitions | undefined): Languages {
  if (definitions) return definitions.languagesAfter(base);
  return { language: base, hostLanguage: { ...base, functions: base.functions.with({ allowed: undefined }) } };
}

/** The text of a computed column is named in errors as if it were a file, with this before the column's name. */
const COMPUTED = "computed.";

export function isComputed({ file }: Span): boolean {
  return file?.startsWith(COMPUTED) === true;
}

function computedIn({ computed = {} }: CompileOptions, language: QueryLanguage): ReadonlyMap<string, Syntax> {
  const columns = Object.entries(computed).map(([name, expression]): [string, Syntax] => {
    const file = COMPUTED + name;
    return [name, parseIn(language, { text: textOf(expression, `options.${file}`), file })];
  });
  return new Map(columns);
}

/** It fails for any fault in the options, so that a later failure is the expression's. */
export function environmentOf(options: CompileOptions, intercept?: Interceptor): Environment {
  const base = { intercept, ...baseLanguageOf(options) };
  const { returns, definitions } = options;
  const { language, hostLanguage } = languagesOf(base, definitions);
  const schema = columnsIn(options, base.settings);
  return compiling(hostLimits(base.settings.limits), () => ({
    schema,
    returns: returns === undefined ? undefined : parseResultDdl(returns),
    base,
    definitions,
    hostLanguage,
    computed: computedIn(options, hostLanguage),
    ...language,
  }));
}

/** The environment at another place of a script. */
export function environmentAt(environment: Environment, { language, hostLanguage }: Languages): Environment {
  return { ...environment, ...language, hostLanguage, intercept: environment.intercept };
}

/** The table with the columns of the option `computed` after its own. */
export function extendedTable(table: Relation, { computed, hostLanguage, settings }: Environment): Relation {
  if (computed.size === 0) return table;
  return compiling(hostLimits(settings.limits), () => withComputed(table, computed, hostLanguage));
}

/** What an expression reads: the columns of the schema, and the computed ones. */
export function rowOf(environment: Environment): Relation {
  return extendedTable(scanOf(environment.schema), environment);
}

/** Parses or resolves the text. A failure recommends no function that the text may not call. */
export function resolving<T>(environment: Environment, work: (resolver: Resolver) => T): T {
  try {
    return compiling(environment.settings.limits, () => work(new Resolver(environment)));
  } catch (error) {
    throw withAllowedAdvice(error, environment.functions.allowed);
  }
}

export function asDeclared(result: Node, { returns, settings }: Environment, span?: Span): Node {
  return returns ? widen(result, returns, settings, span) : result;
}
