/** The options, read into what the resolver takes. */

import { compiling } from "../../../codegen/backends.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { remember } from "../../../runtime/cache.js";
import type { Span } from "../../../runtime/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../../../runtime/limits.js";
import type { StructType, Typed } from "../../../runtime/types.js";
import { core } from "../../families/core/family.js";
import { Functions } from "../../language/functions/functions.js";
import { widen } from "../../language/operations/widening.js";
import { type Extensions, Resolver } from "../../language/resolve/resolver.js";
import type { Settings } from "../../language/settings.js";
import { parseResultDdl } from "../../language/syntax/ddl.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { valueSyntax } from "../../language/syntax/values.js";
import { NAMES_BY_FAMILY } from "./family-names.data.js";
import { type CompileOptions, settingsOf } from "./options.js";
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
  return new Functions({
    families: [core, ...(options.families ?? [])],
    own: userFunctionsOf(options),
    allowed: options.allowFunctions,
    namesByFamily: NAMES_BY_FAMILY,
  });
}

/** All that the options give to the resolver. */
export interface Environment extends Extensions {
  readonly settings: Settings;
  readonly schema: StructType;
  readonly returns: Typed | undefined;
}

/** It fails for any fault in the options, so that a later failure is the expression's. */
export function environmentOf(options: CompileOptions): Environment {
  const settings = settingsOf(options);
  const { returns } = options;
  return {
    settings,
    schema: columnsIn(options, settings),
    returns: returns === undefined ? undefined : compiling(hostLimits(settings.limits), () => parseResultDdl(returns)),
    ...compiling(settings.limits, () => ({
      functions: functionsOf(options),
      params: paramsOf(options),
    })),
  };
}

export function resolving<T>(environment: Environment, work: (resolver: Resolver) => T): T {
  return compiling(environment.settings.limits, () => work(new Resolver(environment.settings, environment)));
}

export function asDeclared(result: Node, { returns, settings }: Environment, span?: Span): Node {
  return returns ? widen(result, returns, settings, span) : result;
}
