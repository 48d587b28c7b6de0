/** Whatever text or row our parsers are given, no stray error escapes. SEED and COUNT in the environment run other cases, and more. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { baseLanguageOf } from "../../src/api/options/environment.js";
import {
  buildModule,
  check as checkText,
  compile,
  compileQuery,
  compileRow,
  FiresteelError,
  inferSchema,
  parseDefinitions,
  sql,
  trace,
} from "../../src/index.js";
import { translateStatement } from "../../src/io/connect/statement-text.js";
import { statementWork } from "../../src/io/connect/work.js";
import { requestOf } from "../../src/io/run/options.js";
import { wholeText } from "../../src/language/syntax/tokens.js";
import { readScripts, readStatements, readSuite, recordedTables, SUITES, scriptOf } from "../conformance/cases.js";
import { COLUMNS } from "../differential/values.js";
import { outcomeOf } from "./calls.js";

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.COUNT ?? 150) };
const BACKENDS = ["codegen", "interpreter"] as const;
const RECORDED = SUITES.flatMap(readSuite);

const words = (text: string) => text.trim().split(/\s+/);
const ODDITIES = [
  ...words(`0 -1 00 2147483648 99999999999999999999 1e999 . - + , : ' " \\ ( ) [ ] { } __proto__ constructor é İ 😀`),
  ...["", " ", "\n", "\0", "\ud800", "\udc00", "9".repeat(400)],
];

/** The samples, with parts replaced by pieces of the same language or by oddities; and runs of those pieces alone. */
function mutations(samples: readonly string[], pieces: readonly string[] = []) {
  const own = fc.constantFrom(...pieces, ...samples.slice(0, 50).flatMap((sample) => sample.split(/\b/)));
  const piece = fc.oneof(own, own, fc.constantFrom(...ODDITIES));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), piece), { maxLength: 3 });
  const mutated = fc.tuple(fc.noBias(fc.nat(samples.length - 1)), edits).map(([i, all]) => edited(samples[i], all));
  return fc.oneof(
    mutated,
    mutated,
    fc.array(piece, { maxLength: 8 }).map((all) => all.join("")),
  );
}

function edited(text: string, edits: [place: number, removed: number, inserted: string][]) {
  const parts = text.match(/\w+|./gs) ?? [];
  for (const [place, removed, inserted] of edits) parts.splice(place % (parts.length + 1), removed, inserted);
  return parts.join("");
}

/** Compiles the expression, if it can be, runs it on the rows, and explains it. Only a FiresteelError may be thrown. */
function check(expression: string, options: object, rows: unknown[], make = compile) {
  for (const backend of BACKENDS) {
    const f = outcomeOf(() => make(expression, { limits: { maxElements: 10_000 }, ...options, backend }));
    if (f instanceof FiresteelError) continue;
    for (const row of rows) expect(outcomeOf(() => f(row as object))).not.toBeUndefined();
  }
  const limited = { limits: { maxElements: 10_000 }, ...options };
  outcomeOf(() => checkText(expression, limited));
  if (make === compile) outcomeOf(() => String(trace(expression, rows[0] as object, limited)));
}

const asRow = (expression, options) => compileRow([expression], options);

const SQL =
  words(`NULL * -> => :: || <=> ! ~ / % \` /* */ -- r' X' 1Y 1.BD .5e- 1F :p ? \\u \\U0011 () [0] .* struct( array(
  map( explode( CAST( DECIMAL(`).concat(
    words(`AS CASE WHEN THEN ELSE END NOT IN IS LIKE ANY ESCAPE BETWEEN AND DISTINCT FROM INTERVAL DAY TO SECOND DATE
    TIMESTAMP ARRAY EXCEPT BOTH FOR DIV COLLATE`).map((word) => ` ${word} `),
  );

test("expressions", () => {
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), fc.constantFrom(...SQL, ...ODDITIES)), {
    minLength: 1,
    maxLength: 2,
  });
  const recorded = fc.noBias(fc.nat(RECORDED.length - 1)).map((i) => RECORDED[i]);
  fc.assert(
    fc.property(recorded, edits, ({ expr, schema, options, rows }, all) => {
      check(edited(expr, all), { ...options, schema }, rows ?? [{}]);
    }),
    { ...RUNS, numRuns: RUNS.numRuns * 5 },
  );
  const syntax = RECORDED.filter(({ schema }) => !schema).map(({ expr }) => expr);
  fc.assert(
    fc.property(mutations(syntax, SQL), (text) => check(text, {}, [{}], asRow)),
    RUNS,
  );
});

const CLAUSES =
  words(`SELECT FROM WHERE LIMIT OFFSET ALL WITH RECURSIVE VALUES TABLE LATERAL VIEW OUTER JOIN ON UNION ORDER BY
  GROUP OVER EXTEND SET DROP |> | ; t t. u system.builtin. range( count( /*+`).map((word) => ` ${word} `);

test("statements", () => {
  const statements = mutations(
    readStatements().map((c) => c.sql),
    [...CLAUSES, ...CLAUSES, ...SQL],
  );
  const [tables, limits] = [recordedTables(), { maxElements: 10_000 }];
  fc.assert(
    fc.property(statements, (text) => {
      const result = outcomeOf(() => sql(text, { tables, limits, backend: "cross-check" }).collect());
      expect(result.code).not.toBe("BACKEND_MISMATCH");
      check(text, { schema: tables.t.schema }, tables.t.collect(), compileQuery);
      // With nothing to translate, a cluster is sent the statement as it is.
      const sent = translateStatement(wholeText(text, "The text"), baseLanguageOf({}), { table: () => undefined });
      if (!/array\s*\[/i.test(text)) expect(sent).toBe(text);
    }),
    { ...RUNS, numRuns: RUNS.numRuns * 5 },
  );
});

const COMMANDS =
  words(`CREATE OR REPLACE TEMP GLOBAL FUNCTION RETURNS RETURN DEFAULT COMMENT VIEW TABLE AS DECLARE SET VAR RESET USE DROP
  IF NOT EXISTS IDENTIFIER( USING PARTITIONED BY INSERT INTO UNPIVOT LEFT SEMI f( f v session. \${ \${k} $$ = ;`).map(
    (word) => ` ${word} `,
  );

test("scripts", () => {
  const scripts = mutations(readScripts().map(scriptOf), [...COMMANDS, ...COMMANDS, ...CLAUSES, ...SQL]);
  const [tables, limits] = [recordedTables(), { maxElements: 10_000 }];
  fc.assert(
    fc.property(scripts, (text) => {
      const result = outcomeOf(() => sql(text, { tables, limits, backend: "cross-check" }).collect());
      expect(result.code).not.toBe("BACKEND_MISMATCH");
      outcomeOf(() => buildModule(text, { schema: tables.u.schema, limits }));
      outcomeOf(() => statementWork({ text }, new Map(), requestOf({}).query));
      const definitions = outcomeOf(() => parseDefinitions(text));
      if (!(definitions instanceof FiresteelError)) check("f(1)", { definitions }, [{}]);
    }),
    { ...RUNS, numRuns: RUNS.numRuns * 10 },
  );
});

test("a recorded call, with the arguments of another", () => {
  const names = [...new Set(RECORDED.flatMap(({ expr }) => expr.match(/\w+(?=\()/g) ?? []))];
  const pick = <T>(items: T[]) => fc.noBias(fc.nat(items.length - 1)).map((i) => items[i]);
  fc.assert(
    fc.property(pick(RECORDED), pick(names), ({ expr, schema, options, rows }, name) => {
      check(expr.replace(/\w+(?=\()/, name), { ...options, schema }, rows ?? [{}]);
    }),
    { ...RUNS, numRuns: RUNS.numRuns * 3 },
  );
});

const field = (name: string, type: unknown) => ({ name, type, nullable: true, metadata: {} });
const SCHEMA_JSON = JSON.stringify({
  type: "struct",
  fields: [
    field("a", { type: "array", elementType: "decimal(5,2)", containsNull: false }),
    field("b", { type: "map", keyType: "string", valueType: "interval day", valueContainsNull: true }),
  ],
});
const DDL = mutations(
  [...COLUMNS, "`a b` CHAR(3) COMMENT 'c', d STRUCT<>", SCHEMA_JSON],
  words("null {} [] true VOID < > <> ` NOT VARCHAR("),
);

test("schemas, as DDL and as JSON", () => {
  const anyPart = fc.tuple(fc.nat(16), fc.jsonValue({ maxDepth: 1 })).map(([place, part]) => {
    let count = 0;
    return JSON.parse(SCHEMA_JSON, (_, value) => (count++ === place ? part : value));
  });
  fc.assert(
    fc.property(fc.oneof(DDL, anyPart, anyPart.map(JSON.stringify)), (schema) => check("*", { schema }, [{}], asRow)),
    RUNS,
  );
});

const INSTANTS = mutations(
  ["2024-02-29", "2024-03-10 02:30:00.123456 America/Los_Angeles", "-0001-1-1T1:2:3+01:00", "T12:30Z", "epoch"],
  words("+294247 5881580 UTC GMT+ 24 60 PM Feb Monday"),
);
const INTERVALS = mutations(
  ["INTERVAL '1 02:03:04.5' DAY TO SECOND", "INTERVAL -'1-2' YEAR TO MONTH", "1-2", "1 2:3:4", "-PT26H3M4.5S", "P1Y2M"],
  words("178956971 106751992 HOUR MINUTE weeks"),
);
const NUMBERS = mutations(["-12.50", "1e10", "$1,234.5-", "<12>", "0x1p3", "Infinity", "NaN", "1.5d", "E-2147483649"]);
const DATE_PATTERNS = mutations(
  ["yyyy-MM-dd HH:mm:ss.SSSSSS VV", "G y/D QQQ EEEE ['at' h a] XXX", "yy LLL d k K z O Z x F"],
  [..."GyYuDMLdQqEeFawhHkKmsSnVzOXxZp#"].flatMap((letter) => [letter, letter.repeat(4), letter.repeat(11)]),
);
const NUMBER_FORMATS = mutations(["$9,999.99MI", "S000G000D00", "99PR", "#,##0.00;(#)", "0.0E0", "'x'#%", "¤‰#"]);
const FORMATS = mutations(
  ["%s %5d %-10.3f", "%2$,(012d %<x %n%%", "%1$#S %3$e %3$g %3$a %b %c %h %o", "%4$tY %4$TB"],
  words("% $ < # 0 ( t c 99999999"),
);
const REGEXES = mutations(
  ["^(a+)(?<n>b|c)*?\\1$", "(?i)[a-z&&[^b]]{2,3}\\b", "(?<=a)\\p{Lu}\\Q.\\E(?>x)++", "(?x) \\x{41}\\u0041\\07\\cA #"],
  words("(? (?: (?<! (?-i) (?U) (?m) (?s) \\k<n> \\R \\X \\G \\Z \\h \\P{ \\N{ {0} {1000} {2,1} [^ && | * ? \\9"),
);
const JSONS = mutations(
  ['{"a":[1,{"b":"x\\u00e9\\n"},null],"b":-1.5e3,"c":{"d":true}}', "[{'a':NaN},[]]", '{"t":"2024-01-01","b":"YQ=="}'],
  words('\\u \\ud800 /* "__proto__": 1E400 -0 1e-999999999'),
);
const PATHS = mutations(["$.a[1].b", "$['a'][*].*", "$..a", "$[0][*][*]"]);
const URLS = mutations(["https://u:p@h.example:80/a%20b?k=v&l=#f", "//[::1]/", "mailto:a@b", "a+b%C3%A9"], ["%", "%F"]);
const ZONES = mutations(["Europe/Berlin", "UTC+01:30", "-0800", "PST", "Etc/GMT+1"]);
const INSTANT = "TIMESTAMP '2024-03-10 01:02:03.4'";
const castTo = (types: string) => types.split(";").map((type) => `CAST(:a AS ${type})`);

/** Expressions over the strings `:a` and `:b`, and what those hold. */
const LANGUAGES: Record<string, [string[], fc.Arbitrary<string>, fc.Arbitrary<string>?]> = {
  "dates and timestamps": [castTo("DATE;TIMESTAMP;TIMESTAMP_NTZ"), INSTANTS],
  intervals: [castTo("INTERVAL DAY TO SECOND;INTERVAL YEAR TO MONTH;INTERVAL HOUR;INTERVAL MONTH"), INTERVALS],
  numbers: [[...castTo("TINYINT;BIGINT;FLOAT;DOUBLE;DECIMAL(38,10);BOOLEAN"), "conv(:a, 16, -10)"], NUMBERS],
  zones: [[`from_utc_timestamp(${INSTANT}, :a)`], ZONES],
  "date patterns": [
    [`date_format(${INSTANT}, :b)`, "to_timestamp(:a, :b)", `to_date(date_format(${INSTANT}, :b), :b)`],
    INSTANTS,
    DATE_PATTERNS,
  ],
  "number formats": [
    ["to_number(:a, :b)", "to_char(-12.5, :b)", "format_number(-1234.5D, :b)"],
    NUMBERS,
    NUMBER_FORMATS,
  ],
  "format strings": [[`format_string(:a, 'x', -7, 1.5D, ${INSTANT})`, "format_string(:a, NULL, 1.5, true)"], FORMATS],
  "regular expressions": [
    [
      ":a RLIKE :b",
      "regexp_extract_all(:a, :b)",
      "split(:a, :b)",
      "regexp_replace(:a, :b, '$0')",
      "str_to_map(:a, :b, :b)",
    ],
    mutations(["aab Ac\n"]),
    REGEXES,
  ],
  replacements: [["regexp_replace('ab', '(?<n>a)(c)?', :a)"], mutations(["$1\\$$2", "$\u007bn}"])],
  LIKE: [[":a LIKE :b", ":a ILIKE :b ESCAPE '_'"], mutations(["a%b_"]), mutations(["a\\%%_\\_"])],
  "JSON and its paths": [
    [
      "get_json_object(:a, :b)",
      "schema_of_json(:a)",
      "json_object_keys(:a)",
      "json_array_length(:a)",
      "to_json(from_json(:a, 'a ARRAY<STRING>, b DECIMAL(9,2), c MAP<STRING, BOOLEAN>, t DATE'))",
      "from_json(:a, 'ARRAY<STRUCT<a: FLOAT, b: BINARY, t: TIMESTAMP>>', map('mode', 'FAILFAST'))",
    ],
    JSONS,
    PATHS,
  ],
  "schemas of JSON": [[`from_json('{"a":1,"n":[2]}', :a)`], DDL],
  URLs: [["parse_url(:a, 'HOST')", "parse_url(:a, 'QUERY', :b)", "url_decode(:a)", "url_encode(:a)"], URLS, REGEXES],
};

test.each(Object.keys(LANGUAGES))("%s, from a row and as a constant", (name) => {
  const [expressions, first, second = fc.constant("")] = LANGUAGES[name];
  const modes = fc.constantFrom({}, { ansi: false }, { limits: "untrusted" });
  fc.assert(
    fc.property(fc.constantFrom(...expressions), first, second, modes, (expression, a, b, mode) => {
      check(expression.replace(/:([ab])\b/g, "$1"), { ...mode, schema: "a STRING, b STRING" }, [{ a, b }]);
      check(expression, { ...mode, params: { a, b } }, [{}]);
    }),
    RUNS,
  );
});

const ANYTHING = fc.oneof(
  fc.anything({
    key: fc.constantFrom("age", "pets", "sku", "1", "__proto__", "toString", "length", ""),
    maxDepth: 2,
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  }),
  fc.oneof(INSTANTS, INTERVALS, NUMBERS),
  fc.constantFrom(Symbol("s"), () => 1, new Date(NaN), new DataView(new ArrayBuffer(1)), new BigInt64Array(1), [
    Symbol(),
  ]),
);

test("rows of any JavaScript values", () => {
  const outputs = fc.constantFrom({}, { bigint: "bigint", decimal: "number", timestamp: "date", map: "object" });
  fc.assert(
    fc.property(fc.constantFrom(...COLUMNS), fc.array(ANYTHING), outputs, (schema, values, output) => {
      const [name] = schema.split(" ");
      const rows = values.flatMap((value) => [value, { [name]: value }, { [name]: [value] }]);
      check(name, { schema, output }, rows);
      check(`CAST(${name} AS STRING)`, { schema }, rows);
    }),
    RUNS,
  );
});

test("parameters, and rows to infer a schema from, of any JavaScript values", () => {
  fc.assert(
    fc.property(ANYTHING, ANYTHING, (a, b) => {
      check(":a", { params: { a } }, [{}]);
      const schema = outcomeOf(() => inferSchema([{ a }, { a: b }]));
      if (!(schema instanceof FiresteelError)) check("a", { schema }, [{ a }, { a: b }]);
    }),
    RUNS,
  );
});
