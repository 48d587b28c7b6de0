import { expect, test } from "vitest";
import { check, compile, parseDefinitions } from "../../../src/index.js";

const options = {
  schema: "amount DOUBLE, vip BOOLEAN, country STRING, s STRING, day DATE, ts TIMESTAMP, xs ARRAY<INT>, n INT",
  params: { none: null, template: "${x}" },
  computed: { broken: "1 / 0" },
  definitions: parseDefinitions(`
    SET region = north;
    CREATE FUNCTION twice(x INT) RETURN x * 2;
    CREATE FUNCTION read(kind STRING, text STRING, n INT) RETURN if(kind = 'number', CAST(text AS INT), n);
    CREATE FUNCTION same(a INT, b INT) RETURN a = b;
    CREATE FUNCTION careless(x INT) RETURN x = NULL`),
};

const warningsOf = (text, more = {}) =>
  check(text, { ...options, ...more }).warnings.map(({ code, span }) => [
    code.split(".")[0],
    span.text.slice(span.start, span.end),
  ]);

test.each([
  ["amount > 5 vip", "STRAY_ALIAS", "vip"],
  ["n + 5 days", "STRAY_ALIAS", "days"],
  ["if(amount > 5 vip, 1, 2)", "STRAY_ALIAS", "vip"],
  ["SELECT amount vip FROM t", "STRAY_ALIAS", "vip"],
  ["amount = 'abc'", "CAST_INVALID_INPUT", "'abc'"],
  ["day > '2024-13-45'", "CAST_INVALID_INPUT", "'2024-13-45'"],
  ["n IN (1, 'x')", "CAST_INVALID_INPUT", "'x'"],
  ["s RLIKE '('", "INVALID_PARAMETER_VALUE", "'('"],
  ["s RLIKE concat('[', 'a')", "INVALID_PARAMETER_VALUE", "s RLIKE concat('[', 'a')"],
  ["regexp_replace(s, '[' || 'a', s)", "INVALID_PARAMETER_VALUE", "regexp_replace(s, '[' || 'a', s)"],
  ["date_format(day, 'YYYY')", "INCONSISTENT_BEHAVIOR_CROSS_VERSION", "'YYYY'"],
  ["from_utc_timestamp(ts, 'Europe/Berln')", "INVALID_TIMEZONE", "'Europe/Berln'"],
  ["s RLIKE r'\\X'", "UNSUPPORTED", "r'\\X'"],
  ["exists(xs, x -> x > 2147483647 + 1)", "ARITHMETIC_OVERFLOW", "2147483647 + 1"],
  ["SELECT n FROM t WHERE day = 'soon'", "CAST_INVALID_INPUT", "'soon'"],
  ["amount / 0", "DIVIDE_BY_ZERO", "amount / 0"],
  ["element_at(xs, 0)", "INVALID_INDEX_OF_ZERO", "0"],
  ["country > 5", "IMPLICIT_CAST", "country"],
  ["vip AND country", "IMPLICIT_CAST", "country"],
  ["amount > 5 || vip", "IMPLICIT_CAST", "5 || vip"],
  ["vip || n > 1", "IMPLICIT_CAST", "vip || n"],
  ["vip || vip", "JOINED_CONDITIONS", "vip || vip"],
  ["n = NULL", "NULL_COMPARISON", "n = NULL"],
  ["NULL != n", "NULL_COMPARISON", "NULL != n"],
  ["n NOT IN (1, NULL)", "NULL_COMPARISON", "NULL"],
  ["CASE n WHEN NULL THEN 1 END", "NULL_COMPARISON", "NULL"],
  ["careless(n) OR careless(1)", "NULL_COMPARISON", "x = NULL"],
  ["s RLIKE '\\d'", "DROPPED_BACKSLASH", "\\d"],
  ["s = '${name}'", "UNSET_VARIABLE", "'${name}'"],
  ["transform(xs, x -> 1 + twice(x))", "FUNCTION_IN_LAMBDA", "twice(x)"],
  ["twice(size(filter(xs, x -> true)))", "FUNCTION_IN_LAMBDA", "twice(size(filter(xs, x -> true)))"],
  ["array_sort(xs, (a, b) -> if(a < b, -1, 1))", "COMPARATOR_WITHOUT_ZERO", "if(a < b, -1, 1)"],
])("%s gets %s at %s", (text, code, part) => expect(warningsOf(text)).toEqual([[code, part]]));

test.each([
  "amount > 5 AND vip",
  "amount * 2 AS total",
  "SELECT upper(s) s, n total FROM t",
  "amount = '5' AND day > '2024-01-01'",
  "CAST(s AS INT) > 5 AND int(s) > 5 AND try_cast('x' AS INT) IS NULL",
  "s > day AND year(s) = 2024",
  "s || n || vip",
  "n <=> NULL OR n IS NULL OR n = :none OR same(n, NULL)",
  "if(n > 0, n, raise_error('not positive'))",
  "coalesce(1, CAST('x' AS INT)) > n",
  "read('word', 'abc', n)",
  "s RLIKE '\\\\d' OR s RLIKE r'\\d' OR s LIKE '50\\%' OR s = 'it\\'s\\n\\u00e9'",
  "s = '${region}' OR s = :template OR s = regexp_replace(s, '(?<y>a)', '${y}')",
  "transform(xs, x -> x + twice(n))",
  "array_sort(xs, (a, b) -> CASE WHEN a < b THEN -1 WHEN a > b THEN 1 ELSE 0 END)",
  "array_sort(xs, (a, b) -> b - a)",
  "map(0, 1)[0] + element_at(map(0, 1), 0) + xs[0]",
  "aggregate(sequence(1, 9000000), 0L, (a, x) -> a + x) > n",
])("%s gets no warning", (text) => expect(warningsOf(text)).toEqual([]));

test("outside ANSI mode a cast fails nothing, but a literal that it makes NULL is told of", () => {
  expect(warningsOf("country > 5 AND day > '2024-13-45'", { ansi: false })).toEqual([
    ["NULL_COMPARISON", "'2024-13-45'"],
  ]);
});

test("several are given in the order of the text, and a cause beside its failure", () => {
  expect(warningsOf("n = NULL OR s RLIKE '\\('").map(([code]) => code)).toEqual([
    "NULL_COMPARISON",
    "INVALID_PARAMETER_VALUE",
    "DROPPED_BACKSLASH",
  ]);
  expect(warningsOf("s = 'a' || s = 'true'")).toEqual([["JOINED_CONDITIONS", "s = 'a' || s = 'true'"]]);
});

test("a text that is warned of keeps Spark's meaning", () => {
  expect(compile("amount > 5 vip", options)({ amount: 6, vip: false })).toBe(true);
});
