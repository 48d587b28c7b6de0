/**
 * The name of a column that has no alias: its SQL, in a standard form and with strings unquoted. Spark names a few
 * calls otherwise. Programs read results by our names, so Spark's name serves only to find the column.
 */

import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { checkLength } from "../../../runtime/limits.js";
import { realise } from "../../../runtime/prepared.js";
import { hexOfBytes } from "../../../runtime/text/base-n.js";
import { isBytes } from "../../../runtime/typed-arrays.js";
import { formatType } from "../../../runtime/types.js";
import { formatPath, type PathStep } from "../../../runtime/variant/paths.js";
import { type Settings, sameName } from "../settings.js";
import { isInfix, linksOf, nameOf, pathOf, type Syntax, type SyntaxOf, variantStepsOf } from "../syntax/syntax.js";
import type { Resolver } from "./resolver.js";

/** What a name needs of the resolver that has been through its expression. */
interface Naming extends Pick<Resolver, "settings" | "rewritten" | "functions"> {
  /** The whole item, where the name is to be exactly Spark's. */
  readonly sparkItem?: Syntax;
}

type NameForm = (args: readonly string[]) => string;

const infix =
  (operator: string): NameForm =>
  ([a, b]) =>
    `(${a} ${operator} ${b})`;
const unequal: NameForm = ([a, b]) => `(NOT (${a} = ${b}))`;

/** The calls that are not written as `name(arguments)` or `(a operator b)`. */
const FORMS = new Map<string, NameForm>(
  Object.entries<NameForm>({
    and: infix("AND"),
    or: infix("OR"),
    "==": infix("="),
    "!=": unequal,
    "<>": unequal,
    "||": (args) => `concat(${args.join(", ")})`,
    "~": ([a]) => `~${a}`,
    negative: ([a]) => `(- ${a})`,
    positive: ([a]) => `(+ ${a})`,
    not: ([a]) => `(NOT ${a})`,
    isnull: ([a]) => `(${a} IS NULL)`,
    isnotnull: ([a]) => `(${a} IS NOT NULL)`,
    in: ([a, ...list]) => `(${a} IN (${list.join(", ")}))`,
    like: ([a, b]) => `${a} LIKE ${b}`,
    if: (args) => `(IF(${args.join(", ")}))`,
  }),
);

const first: NameForm = ([a]) => a;

function calling(name: string, count?: number): NameForm {
  return (args) => `${name}(${args.slice(0, count).join(", ")})`;
}

function trimming(name: string, side: string): NameForm {
  return ([a, b]) => (b === undefined ? `${name}(${a})` : `TRIM(${side} ${a} FROM ${b})`);
}

const CONVERSIONS = "boolean tinyint smallint int bigint float double decimal string binary date time timestamp";

/** The calls that Spark names in another way than a result does. */
const SPARK_FORMS = new Map<string, NameForm>([
  ...CONVERSIONS.split(" ").map((name) => [name, first] as const),
  ...Object.entries<NameForm>({
    from_json: calling("from_json", 1),
    from_csv: calling("from_csv", 1),
    from_xml: calling("from_xml", 1),
    variant_get: calling("variant_get", 2),
    try_variant_get: calling("try_variant_get", 2),
    to_varchar: calling("to_char"),
    curdate: calling("current_date"),
    dateadd: calling("date_add"),
    random: calling("rand"),
    trim: trimming("trim", "BOTH"),
    ltrim: trimming("ltrim", "LEADING"),
    rtrim: trimming("rtrim", "TRAILING"),
    extract: ([unit, value]) => `extract(${unit} FROM ${value})`,
    instr: calling("instr"),
    lpad: ([text, length, pad = " "]) => `lpad(${text}, ${length}, ${pad})`,
    rpad: ([text, length, pad = " "]) => `rpad(${text}, ${length}, ${pad})`,
  }),
]);

const LAMBDA_VARIABLE = "namedlambdavariable()";

function literalText({ value, type }: Pick<SyntaxOf<"literal">, "value" | "type">, { timeZone }: Settings): string {
  if (isBytes(value)) return `X'${hexOfBytes(value)}'`;
  if (value === null) return "NULL";
  const display = realise(descriptorOf(type).display({ purpose: "cast", timeZone, ansi: true }));
  return display(value);
}

function callText(call: SyntaxOf<"call">, text: (part: Syntax) => string, naming: Naming): string {
  const { settings, rewritten, functions } = naming;
  const name = call.name.toLowerCase();
  const args = call.args.flatMap((arg) => rewritten.get(arg) ?? arg);
  const given = args.map(text);
  const entry = functions.find(call);
  if (entry?.defined) return `${entry.defined.label}(${given.join(", ")})`;
  const omitted = entry?.signatures[0].params.slice(args.length) ?? [];
  const defaults = omitted.flatMap(({ fallback }) =>
    fallback?.kind === "literal" ? literalText(fallback, settings) : [],
  );
  const form = (naming.sparkItem && SPARK_FORMS.get(name)) || FORMS.get(name);
  return form?.(given) ?? `${name}(${given.concat(defaults).join(", ")})`;
}

function chainText(last: Syntax, text: (part: Syntax) => string): string {
  const links = linksOf(last);
  const addLink = (left: string, { name, args }: SyntaxOf<"call">): string => {
    const form = FORMS.get(name) ?? infix(name);
    return form([left, text(args[1])]);
  };
  return links.reduce(addLink, text(links[0].args[0]));
}

/** Spark reads `v:a.b` as a call with an alias. */
function pathText(variant: string, steps: readonly PathStep[], name: string | undefined): string {
  const call = `variant_get(${variant}, ${formatPath(steps)})`;
  return name === undefined ? call : `${call} AS ${name}`;
}

function textOf(written: Syntax, naming: Naming, variables: readonly string[]): string {
  const { settings, rewritten } = naming;
  const text = (part: Syntax): string => textOf(part, naming, variables);
  // A name that the resolver has written, and so has no span, is a column's.
  const isVariable = (part: Syntax): boolean =>
    part.kind === "name" && !!part.span && variables.some((name) => sameName(name, part.name, settings));
  const syntax = rewritten.get(written)?.[0] ?? written;
  switch (syntax.kind) {
    case "literal":
      return literalText(syntax, settings);
    case "typed":
      return `${syntax.type.kind.toUpperCase()} '${syntax.text}'`;
    case "name":
      return isVariable(syntax) ? LAMBDA_VARIABLE : syntax.name;
    case "parameter":
      return `:${syntax.name}`;
    case "star":
      return syntax.operand ? `${text(syntax.operand)}.*` : "*";
    case "member":
      return `${text(syntax.operand)}.${syntax.name}`;
    case "index":
      return `${text(syntax.operand)}[${text(syntax.key)}]`;
    case "call": {
      const steps = variantStepsOf(syntax);
      if (steps) return pathText(text(syntax.args[0]), steps, nameOf(syntax));
      return isInfix(syntax) ? chainText(syntax, text) : callText(syntax, text, naming);
    }
    case "named":
      return text(syntax.operand);
    case "alias":
      return `${text(syntax.operand)} AS ${syntax.names[0]}`;
    case "subquery":
      if (syntax.operand) return `(${text(syntax.operand)} IN (listquery()))`;
      return syntax.form === "exists" ? "exists()" : "scalarsubquery()";
    case "lambda": {
      const body = textOf(syntax.body, naming, [...variables, ...syntax.params]);
      const params = syntax.params.map(() => LAMBDA_VARIABLE);
      return `lambdafunction(${[body, ...params].join(", ")})`;
    }
    case "cast": {
      const operand = rewritten.get(syntax.operand)?.[0] ?? syntax.operand;
      // Spark names the cast of a column after it only where the cast is the whole item.
      const mayTakeName = naming.sparkItem === undefined || naming.sparkItem === written;
      if (mayTakeName && operand.kind === "name" && !isVariable(operand)) return operand.name;
      const keyword = syntax.isTry ? "TRY_CAST" : "CAST";
      return `${keyword}(${text(operand)} AS ${formatType(syntax.type)})`;
    }
    case "case": {
      const subject = syntax.operand && text(syntax.operand);
      // The subject is written out for each branch, so that a name can be far longer than its expression.
      checkLength((subject?.length ?? 0) * syntax.branches.length, "A column's name");
      const branches = syntax.branches.map(({ when, value }) => {
        const condition = subject ? `(${subject} = ${text(when)})` : text(when);
        return ` WHEN ${condition} THEN ${text(value)}`;
      });
      const otherwise = syntax.otherwise ? ` ELSE ${text(syntax.otherwise)}` : "";
      return `CASE${branches.join("")}${otherwise} END`;
    }
  }
}

export function columnName(syntax: Syntax, naming: Naming): string {
  if (syntax.kind === "alias") return syntax.names[0];
  // Spark takes the last name only of a path that starts at a column, and not of `items[0].sku`.
  if (syntax.kind === "member" && (!naming.sparkItem || pathOf(syntax))) return syntax.name;
  // The name of a path's last member is kept through any casts.
  let uncast: Syntax = syntax;
  while (uncast.kind === "cast") uncast = uncast.operand;
  const lastMember = variantStepsOf(uncast) && nameOf(uncast);
  return lastMember ?? textOf(syntax, naming, []);
}

export function sparkColumnName(syntax: Syntax, { settings, rewritten, functions }: Naming): string {
  return columnName(syntax, { settings, rewritten, functions, sparkItem: syntax });
}
