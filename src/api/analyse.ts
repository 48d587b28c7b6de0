/** From what a caller gives to a resolved tree. */
import { ifElse, literal, makeStruct } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { Resolver } from "../resolve/resolver.js";
import { columnsOf, type Named, Scope } from "../resolve/scope.js";
import type { Settings } from "../settings.js";
import { parse } from "../syntax/parser.js";
import { nameOf, type Syntax } from "../syntax/syntax.js";
import { compiling } from "./backends.js";
import { badOption, type CompileOptions, settingsOf } from "./options.js";
import { schemaOf } from "./schema.js";

export interface Analysis {
  /** Its result is in the form that kernels use. */
  readonly tree: Node;
  readonly settings: Settings;
}

function syntaxOf(expression: unknown): Syntax {
  return typeof expression === "string" ? parse(expression) : badOption("expression", "a string", expression);
}

function analyse(options: CompileOptions, build: (resolver: Resolver, scope: Scope) => Node): Analysis {
  const settings = settingsOf(options);
  return compiling(settings.limits, () => {
    const resolver = new Resolver(settings);
    return {
      tree: resolver.finish(build(resolver, new Scope(columnsOf(schemaOf(options.schema)), settings))),
      settings,
    };
  });
}

export function analyseExpression(expression: string, options: CompileOptions): Analysis {
  return analyse(options, (resolver, scope) => resolver.resolve(syntaxOf(expression), scope));
}

/** A struct of the columns, or NULL where the condition does not hold. A column with no name has its text for one. */
export function analyseRow(
  expressions: readonly string[],
  where: string | undefined,
  options: CompileOptions,
): Analysis {
  if (!Array.isArray(expressions)) badOption("expressions", "an array", expressions);
  return analyse(options, (resolver, scope) => {
    const columns = expressions.flatMap((expression): readonly Named[] => {
      const syntax = syntaxOf(expression);
      return syntax.kind === "star"
        ? resolver.expand(syntax, scope)
        : [{ name: nameOf(syntax) ?? expression.trim(), node: resolver.resolve(syntax, scope) }];
    });
    const row = makeStruct(
      columns.map(({ name }) => name),
      columns.map(({ node }) => node),
    );
    return where === undefined ? row : ifElse(resolver.condition(syntaxOf(where), scope), row, literal(null, row.type));
  });
}
