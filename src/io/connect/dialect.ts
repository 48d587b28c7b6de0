/** Turns an expression into one that Spark takes. The text is kept as it is, but for Velox's forms and `:name` markers. */

import { compiling } from "../../../codegen/backends.js";
import { literal } from "../../../codegen/tree/build.js";
import { FiresteelError, fail, type Span } from "../../../runtime/errors.js";
import { type DataType, formatType, type StructType, sameType } from "../../../runtime/types.js";
import { queryPlan } from "../../api/analyse-plan.js";
import { unify } from "../../language/operations/casts.js";
import { type Operator, operatorsOf, SCAN, withGenerators } from "../../language/plan/plan.js";
import { columnName } from "../../language/resolve/column-names.js";
import { PlanResolver } from "../../language/resolve/plan-resolver.js";
import { scanOf } from "../../language/resolve/relation.js";
import { type OnResolved, Resolver, reporting } from "../../language/resolve/resolver.js";
import { type Syntax, withoutAlias } from "../../language/syntax/syntax.js";
import { commonTypeOf } from "../../language/typing/common-type.js";
import type { Query } from "../run/query.js";
import type { WireExpression, WireRelation } from "./protocol.js";
import type { RemoteScript } from "./script.js";
import { printParam } from "./statement-text.js";

/** New text for a span. It is given the way to translate any span within. */
interface TextEdit {
  readonly span: Span;
  readonly write: (translate: (span: Span) => string) => string;
}

export function sql(text: string): WireExpression {
  return { text: { sql: text } };
}

function operandsOf(syntax: Syntax): readonly (Syntax | undefined)[] {
  if (syntax.kind === "call") return syntax.args;
  if (syntax.kind === "lambda") return [syntax.body];
  if (syntax.kind === "index") return [syntax.operand, syntax.key];
  if (syntax.kind === "case")
    return [syntax.operand, ...syntax.branches.flatMap(({ when, value }) => [when, value]), syntax.otherwise];
  return "operand" in syntax ? [syntax.operand] : [];
}

/** A resolver that notes the type of each part, since only types tell Velox's `in` from Spark's. */
class DialectTranslator extends Resolver {
  private readonly types = new Map<Syntax, DataType>();

  constructor(private readonly script: RemoteScript) {
    const onResolved: OnResolved = (syntax, { type }) => void this.types.set(syntax, type);
    super({ ...script.language, intercept: reporting(onResolved) });
  }

  /** A text in Spark's dialect, with the names that the server has for what the script defines. */
  expression(text: string): WireExpression {
    return sql(this.script.translate({ text, start: 0, end: text.length }));
  }

  /** Resolves the operator, to note its types. What fails is for the server to judge, since it knows more functions. */
  learn(operator: Operator, resolved: PlanResolver): void {
    try {
      compiling(this.settings.limits, () => resolved.add(operator));
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
    }
  }

  /** An item of a projection. A column is named for the expression as it was written. */
  item(item: Syntax): WireExpression {
    const text = this.translate(item);
    const hasNames = item.kind === "alias" || item.kind === "star" || this.isGenerator(item);
    if (text === item.span?.text || hasNames) return this.expression(text);
    return { alias: { expression: this.expression(text), names: [columnName(item, this)] } };
  }

  translate(syntax: Syntax): string {
    const { text } = syntax.span as Span;
    const edits: TextEdit[] = [];
    // A loop, since a chain of operators may be long. An outer edit comes before those within it.
    const pending = [syntax];
    for (const part of pending) {
      edits.push(...this.editsOf(part));
      for (const inner of operandsOf(part)) if (inner) pending.push(inner);
    }
    edits.sort((a, b) => a.span.start - b.span.start);
    const translate = ({ start, end }: Span): string => {
      let written = "";
      let at = start;
      for (const { span, write } of edits) {
        if (span.start < at || span.end > end) continue;
        written += text.slice(at, span.start) + write(translate);
        at = span.end;
      }
      return written + text.slice(at, end);
    };
    return translate({ text, start: 0, end: text.length });
  }

  private editsOf(syntax: Syntax): TextEdit[] {
    const { span } = syntax;
    if (span && syntax.kind === "parameter") {
      const value =
        this.language.params.get(syntax.name) ??
        fail("UNBOUND_SQL_PARAMETER", `No value was given for :${syntax.name}.`, span);
      return [{ span, write: () => printParam(value) }];
    }
    if (!span || syntax.kind !== "call") return [];
    const { name, args } = syntax;
    if (name === "array" && span.text[span.end - 1] === "]") {
      const write: TextEdit["write"] = (translate) => {
        const elements = args.map((arg) => translate(arg.span as Span));
        return `array(${elements.join(", ")})`;
      };
      return [{ span, write }];
    }
    // `a NOT IN (b)` is two calls with one span.
    const isNegated = name === "not" && args[0]?.span?.start === span.start;
    const write = this.membership(isNegated ? args[0] : syntax);
    const negation = isNegated ? "NOT " : "";
    return write ? [{ span, write: (translate) => ` (${negation}${write(translate)})` }] : [];
  }

  /** Velox's `in(value, array)`, wherever Spark's would refuse the types. */
  private membership(syntax: Syntax): TextEdit["write"] | undefined {
    if (syntax.kind !== "call" || syntax.name.toLowerCase() !== "in" || syntax.args.length !== 2) return undefined;
    const [value, array] = syntax.args.map((arg) => this.types.get(arg));
    if (!value || array?.kind !== "array" || sameType(value, array, () => true)) return undefined;
    if (commonTypeOf([value, array], "strings", this.settings)) return undefined;
    const samples = [literal(null, value), literal(null, array.elementType)];
    const common = formatType(unify(samples, "The value and the array's elements", this.settings)[1]);
    return (translate) => {
      const [sought, elements] = syntax.args.map((arg) => translate(arg.span as Span));
      return `array_contains(CAST(${elements} AS ARRAY<${common}>), CAST(${sought} AS ${common}))`;
    };
  }
}

/** The query's plan as the server's relation, over a scan of this schema. */
export function toSpark(query: Query, script: RemoteScript, scan: WireRelation, schema: StructType): WireRelation {
  const translator = new DialectTranslator(script);
  const resolved = new PlanResolver(SCAN, { resolver: translator, tables: () => scanOf(schema) });
  const plan = withGenerators(queryPlan(query.select, query.where, script.language), (item) =>
    translator.isGenerator(withoutAlias(item)),
  );
  return operatorsOf(plan).reduce((input, operator): WireRelation => {
    translator.learn(operator, resolved);
    if (operator.kind === "filter")
      return { filter: { input, condition: translator.expression(translator.translate(operator.condition)) } };
    if (operator.kind === "project")
      return { project: { input, expressions: operator.items.map((item) => translator.item(item)) } };
    // The server finds a generator in the projection that follows it.
    return input;
  }, scan);
}
