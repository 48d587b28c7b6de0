// Run in a child process with a small heap: node scenarios.mjs NAME. Prints each back end's outcome as JSON.
import { compile, compileQuery, compileRow, FiresteelError } from "firesteel";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const nest = (count, inner, wrap) => times(count, (i) => i).reduce(wrap, inner);
const UNTRUSTED = { limits: "untrusted" };
const MANY = "sequence(1, 100000)";
const doubled = (initial, next, count = 60) => `aggregate(sequence(1, ${count}), ${initial}, (s, i) -> ${next})`;

/** An expression, a list of them for a row, or a statement that starts with FROM; the expected result, or the limit that stops it; and options. */
export const SCENARIOS = {
  "a chain of 5,000 OR": [times(5000, (i) => `n = ${i + 3}`).join(" OR "), true],
  "a chain of 5,000 +": [times(5000, () => "n").join(" + "), 35000],
  "a chain of 5,000 ||": [`length(${times(5000, () => "s").join(" || ")})`, 10000],
  "a CASE of 5,000 branches": [
    `CASE ${times(5000, (i) => `WHEN n + 4000 = ${i} THEN 'v${i}'`).join(" ")} END`,
    "v4007",
  ],
  "IN with 100,000 values": [`n IN (${times(100000, (i) => i * 7).join(", ")})`, true],
  "IN with 5,000 computed values": [`7000 IN (${times(5000, (i) => `n * ${i}`).join(", ")})`, true],
  "a row of 2,000 columns": [
    times(2000, (i) => `n + ${i} AS c${i}`),
    Object.fromEntries(times(2000, (i) => [`c${i}`, 7 + i])),
  ],
  "an array of 20,000 values": [`size(array(${times(20000, (i) => `n + ${i}`).join(", ")}))`, 20000],
  "5,000 arguments": [
    `length(concat(${times(5000, () => "s").join(", ")})) + greatest(${times(5000, (i) => `n - ${i}`).join(", ")})`,
    10007,
  ],
  "nullif nested 60 deep": [nest(60, "n", (inner, i) => `nullif(${inner}, ${i + 10})`), 7],
  "BETWEEN nested 60 deep": [nest(60, "n > 0", (inner) => `(${inner}) BETWEEN false AND true`), true],
  "if nested 200 deep": [nest(200, "n", (inner, i) => `if(n = ${i + 10}, ${i}, ${inner})`), 7],
  "lambdas nested 60 deep": [
    nest(60, "n", (inner, i) => `aggregate(array(n), 0, (s${i}, x${i}) -> s${i} + ${inner})`),
    7,
  ],
  "LIKE with many wildcards": [`repeat('a', 5000) || s LIKE '${"%a".repeat(50)}%c'`, false],

  "a text that is too long": ["1".padEnd(10_000_001), "maxLength"],
  "brackets nested too deeply": [`${"(".repeat(100000)}1${")".repeat(100000)}`, "maxDepth"],
  "signs nested too deeply": [`${"- ".repeat(100000)}n`, "maxDepth"],
  "a type nested too deeply": [`CAST(NULL AS ${"ARRAY<".repeat(5000)}INT${">".repeat(5000)})`, "maxDepth"],
  "a type that doubles": [
    nest(40, "array(1)", (inner) => `transform(${inner}, x -> struct(x AS a, x AS b))`),
    "maxLength",
  ],
  "JSON nested too deeply": ["schema_of_json(repeat('[', 100000))", "maxDepth"],
  "LIKE ANY that doubles its subject": [nest(60, "s", (inner) => `(${inner}) LIKE ANY ('a', 'b')`), "maxLength"],
  "a huge array as JSON": ["to_json(array_repeat(array_repeat(n, 100000), 100000))", "maxElements"],
  "a huge array in a set": ["array_distinct(array(array_repeat(array_repeat(n, 100000), 100000)))", "maxElements"],
  "a huge sequence": ["sequence(1, 2000000000)", "maxElements"],
  "a huge lpad": ["lpad(s, 2000000000, 'x')", "maxElements"],
  "a huge constant": ["repeat('ab', 1000000000)", "maxElements"],
  "a huge array_repeat": ["array_repeat(n, 2000000000)", "maxElements"],
  "a huge array_insert": ["array_insert(array(n), 2000000000, 1)", "maxElements"],
  "a string that doubles": [doubled("s", "s || s"), "maxElements"],
  "an array that doubles": [doubled("array(n)", "concat(s, s)"), "maxElements"],
  "a huge flatten": ["flatten(array_repeat(sequence(1, 100000), 100000))", "maxElements"],
  "a huge array as text": ["CAST(array_repeat(array_repeat(s, 100000), 100000) AS STRING)", "maxElements"],

  "untrusted nested loops": [
    `aggregate(${MANY}, 0L, (a, x) -> a + aggregate(${MANY}, 0L, (b, y) -> b + x * 1L * y % 7))`,
    "maxSteps",
    UNTRUSTED,
  ],
  "a variant nested too deeply": ["parse_json(repeat('[', 100000) || s)", "maxDepth"],
  "XML nested too deeply": ["xpath_string(repeat('<a>', 100000) || s, 'a')", "maxDepth"],
  "untrusted variants in a loop": [
    `transform(${MANY}, x -> to_variant_object(sequence(1, 90000 + x % 2)))`,
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted search in a collation": [
    "contains(repeat(s, 200000) COLLATE UNICODE_CI, repeat(s, 1000) || 'z')",
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted path that nests its searches": [
    "xpath_int('<a>' || repeat('<b/>', 1000 * n) || '</a>', 'count(//b[count(//b[count(//b) > 0]) > 0])')",
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted path that prints numbers": [
    "xpath_int(concat('<a>', repeat('<b/>', 1000 + n), '</a>'), 'count(//b[//b[string(0.00000001)]])')",
    "maxSteps",
    UNTRUSTED,
  ],
  ...Object.fromEntries(
    ["UNICODE", "UNICODE_CI_AI", "de_AI"].map((collation) => [
      `an untrusted run of marks in ${collation}`,
      [`concat('a', repeat('\u0301\u0316', 200000 + n)) COLLATE ${collation} = 'a'`, "maxSteps", UNTRUSTED],
    ]),
  ),
  "a long untrusted path into a variant, in a loop": [
    `size(transform(sequence(1, 10000), x -> variant_get(CAST(x AS VARIANT), '$${".a".repeat(9000)}')))`,
    "maxSteps",
    UNTRUSTED,
  ],
  ...Object.fromEntries(
    [
      "variant_set(parse_json('{}'), '$.a', s)",
      "variant_insert(parse_json('[]'), '$[0]', s)",
      "variant_array_append(parse_json('[]'), '$', s)",
      "to_variant_object(struct(s))",
      "CAST(array(s) AS VARIANT)",
    ].map((next) => [
      `a variant that ${next} makes too deep`,
      [`${doubled("CAST(n AS VARIANT)", next, 300)} IS NULL`, "maxDepth"],
    ]),
  ),
  ...Object.fromEntries(
    [`to_char(x, '${"9,".repeat(8000)}9')`, `try_to_date(string(x), '${"İß".repeat(8000)}')`].map((call) => [
      `a long untrusted pattern for ${call.split("(")[0]}, in a loop`,
      [`transform(sequence(1, 5000), x -> ${call})[0] IS NULL`, "maxSteps", UNTRUSTED],
    ]),
  ),
  "the longest untrusted chain": [times(10000, () => "n").join("+"), 70000, UNTRUSTED],
  "untrusted ciphers in a loop": [
    `transform(${MANY}, x -> length(aes_encrypt(repeat(s, 1000 + x % 2), '0123456789abcdef')))`,
    "maxSteps",
    UNTRUSTED,
  ],
  "untrusted arrays in a loop": [`transform(${MANY}, x -> array_repeat(x, 900000))`, "maxSteps", UNTRUSTED],
  "untrusted strings in a loop": [`transform(${MANY}, x -> upper(repeat(s, 400000 + x)))`, "maxSteps", UNTRUSTED],
  "an untrusted result that repeats itself": [
    nest(4, "n", (inner) => `array_repeat(${inner}, 1000)`),
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted comparison of such values": [
    `${nest(4, "n", (inner) => `array_repeat(${inner}, 1000)`)} = ${nest(4, "7", (inner) => `array_repeat(${inner}, 1000)`)}`,
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted sort": [
    "array_sort(sequence(1, 300000), (a, b) -> hash(a) % 9 - hash(b) % 9)[0]",
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted edit distance": ["levenshtein(repeat(s, 100000), repeat('x', 200000))", "maxSteps", UNTRUSTED],
  "untrusted failures that are caught": [
    `size(transform(sequence(1, 900000), x -> try_cast(s || x AS INT) + 1))`,
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted pattern that would backtrack": ["repeat('a', 5000) || '!' RLIKE '^(a+)+$'", false, UNTRUSTED],
  "untrusted constants that fold into arrays": [
    `array(${times(800, (i) => `array_repeat(${i}, 9999)`)})`,
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted constant of empty strings": ["array_repeat(array_repeat('', 9000), 9000)", "maxSteps", UNTRUSTED],
  "an untrusted constant built in a loop": [
    `transform(${MANY}, x -> if(x > n, array_repeat(1, 9999), NULL))`,
    "maxSteps",
    UNTRUSTED,
  ],
  "an untrusted argument that must be constant": [
    `round(1.5, aggregate(${MANY}, 0, (a, x) -> aggregate(${MANY}, 0, (b, y) -> y)))`,
    "maxSteps",
    UNTRUSTED,
  ],
  "untrusted stars of a wide struct": [
    `transform(array(struct(${times(2000, () => "n")})), x -> array(${times(1400, () => "hash(x.*)")}))`,
    "maxSteps",
    UNTRUSTED,
  ],
  "untrusted range": ["FROM range(1000000000000)", "maxSteps", UNTRUSTED],
  "untrusted range that gives no row": ["FROM range(1000000000000) |> WHERE id < 0", "maxSteps", UNTRUSTED],
  "untrusted range with work on each row": [
    "FROM range(100000) |> WHERE array_max(sequence(id, 500000)) < 0",
    "maxSteps",
    UNTRUSTED,
  ],
  "untrusted range with a LIMIT": ["FROM range(1000000000000) LIMIT 1", [{ id: 0 }], UNTRUSTED],
  "untrusted generators": [`FROM t, LATERAL explode(${MANY}), LATERAL explode(${MANY})`, "maxSteps", UNTRUSTED],
  "untrusted columns that double": [`FROM t ${"|> SELECT *, * ".repeat(60)}`, "maxSteps", UNTRUSTED],
  "untrusted queries that nothing reads": [
    `FROM (WITH a AS (FROM t ${"|>AS x".repeat(1500)}), ${times(600, (i) => `b${i} (TABLE a)`)} SELECT 1)`,
    "maxSteps",
    UNTRUSTED,
  ],
  "subqueries nested too deeply": [`FROM ${"(".repeat(100000)}t${")".repeat(100000)}`, "maxDepth"],
  "VALUES of 5,000 rows": [
    `FROM VALUES ${times(5000, (i) => `(${i}, 'v${i}')`)} OFFSET 4999`,
    [{ col1: 4999, col2: "v4999" }],
  ],
  "untrusted constants": [times(500, (i) => `length(repeat('a', ${900000 + i}))`).join(" + "), "maxSteps", UNTRUSTED],
};

function outcome([expression, , options], backend) {
  try {
    const make = Array.isArray(expression) ? compileRow : expression.startsWith("FROM") ? compileQuery : compile;
    const f = make(expression, {
      ...options,
      backend,
      schema: "n INT, s STRING",
    });
    return { result: f({ n: 7, s: "ab" }), sourceLength: f.source?.length };
  } catch (error) {
    if (!(error instanceof FiresteelError) || error.code !== "LIMIT_EXCEEDED") throw error;
    return { result: /limits: \{ (\w+) \}/.exec(error.reason)?.[1] ?? error.reason };
  }
}

if (process.argv[2] in SCENARIOS) {
  console.log(
    JSON.stringify(["codegen", "interpreter"].map((backend) => outcome(SCENARIOS[process.argv[2]], backend))),
  );
}
