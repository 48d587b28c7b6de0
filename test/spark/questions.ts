/** What Spark is asked: the differential test's well-typed expressions, and calls whose arguments are of any type. */
import fc from "fast-check";
import { SECTIONS } from "../../src/api/catalogue.js";
import { schemaOf } from "../../src/api/options/schema.js";
import { compile } from "../../src/index.js";
import { parse } from "../../src/language/syntax/parser.js";
import { encode } from "../conformance/values.mjs";
import { Choices, choices } from "../differential/choices.js";
import { cases } from "../differential/generator.js";
import { COLUMNS, LITERALS, sample } from "../differential/values.js";

const ROWS = 8;

const ENTRIES = Object.values(SECTIONS)
  .flat()
  .filter((entry) => !entry.generates);

/** Their last digits depend on the platform's mathematical library. */
const APPROXIMATE = /\b(a?(sin|cos|tan)h?|atan2|cot|csc|sec|exp|expm1|ln|log\w*|pow|power|cbrt|hypot|randn)\(/;

/** The answers to these differ from run to run. */
const UNREPEATABLE =
  /\b(now|curdate|current_date|current_time|current_timestamp|localtime(stamp)?|shuffle|uuid|uniform|rand\w*|aes_encrypt|monotonically_increasing_id)\b|unix_timestamp\(\)/;

/** These have no SQL form in Spark. */
const OURS_ALONE = /\b(with_field|drop_fields)\(/;

/** A function's example with other arguments, so that implicit casts and refusals are compared too. */
function variedExample(numbers: number[]) {
  const choose = new Choices(numbers);
  let [expr] = choose.pick(ENTRIES).example;
  const syntax = parse(expr);
  const args = syntax.kind === "call" ? syntax.args.filter((arg) => arg.span && arg.kind !== "lambda") : [];
  const surely = args.length > 0 && choose.pick(args);
  const columns = new Set<string>();
  for (const arg of args.toSorted((a, b) => b.span.start - a.span.start)) {
    if (arg !== surely && !choose.chance(35)) continue;
    const column = choose.chance(75) && choose.pick(COLUMNS);
    if (column) columns.add(column);
    const text = column ? column.split(" ")[0] : choose.pick(LITERALS);
    expr = expr.slice(0, arg.span.start) + text + expr.slice(arg.span.end);
  }
  const schema = [...columns].join(", ") || undefined;
  const rows = schema ? Array.from({ length: ROWS }, () => sample(choose, schemaOf(schema), false)) : [{}];
  return { expr, schema, options: choose.chance(40) ? { ansi: false } : {}, rows };
}

/** Whether the row builds a value so large that Spark would take minutes over it, or run out of memory. */
function isHuge({ expr, schema, options }, row: object) {
  try {
    compile(expr, { ...options, schema, backend: "interpreter", limits: { maxElements: 3000 } })(row);
    return false;
  } catch (error) {
    return error.code === "LIMIT_EXCEEDED";
  }
}

/** So many different questions, which the seed decides. */
export function* questions(seed: number, count: number) {
  const source = fc.oneof({ arbitrary: cases(ROWS), weight: 2 }, choices(500).map(variedExample));
  const asked = new Set<string>();
  for (let batch = 0; ; batch++) {
    for (const { rows, ...question } of fc.sample(source, {
      seed: seed * 10_000 + batch,
      numRuns: 100,
      unbiased: true,
    })) {
      const key = JSON.stringify(question);
      if (asked.size === count) return;
      const modest = rows.filter((row) => !isHuge(question, row));
      if (
        asked.has(key) ||
        [UNREPEATABLE, OURS_ALONE].some((calls) => calls.test(question.expr)) ||
        modest.length === 0
      )
        continue;
      asked.add(key);
      yield { ...question, rows: encode(modest), ...(APPROXIMATE.test(question.expr) && { approximate: true }) };
    }
  }
}
