import { describe } from "vitest";
import { fails, rule } from "../../support/table.js";

const raw = String.raw;
const INVALID = fails("INVALID_PARAMETER_VALUE");
const UNSUPPORTED = fails("UNSUPPORTED");
const TOO_MUCH = fails("LIMIT_EXCEEDED");
const schema = "text STRING, pattern STRING";

/** Cases of `[pattern, text, the text with each match in angle brackets]`. */
function marked(cases: [string, string, unknown][]): [string, unknown, object][] {
  return cases.map(([pattern, text, expected]) => [
    "regexp_replace(text, pattern, '<$0>')",
    expected,
    { text, pattern },
  ]);
}

describe("like", () => {
  rule("_ is one code point and % is any number, line breaks included", [
    ["'a😀b' LIKE 'a_b'", true],
    ["'😀' LIKE '%__'", false],
    ["'😀' LIKE '%__%'", false],
    [raw`'a\nb' LIKE 'a%'`, true],
    ["'a' LIKE 'a%a'", false],
    ["'abcabd' LIKE '%a_d%'", true],
    ["'ÉTÉ' ILIKE '%té'", true],
  ]);
  rule("only a wildcard or the escape itself can be escaped", [
    [raw`'10%' LIKE r'10\%'`, true],
    ["'a_' LIKE '_!_' ESCAPE '!'", true],
    ["like('%', '%%', '%')", true],
    [raw`'a' LIKE r'\a'`, fails("INVALID_FORMAT")],
    ["'a' LIKE 'a!' ESCAPE '!'", fails("INVALID_FORMAT")],
    ["like('a', 'a', 'ab')", fails("INVALID_ESCAPE_CHAR")],
  ]);
  rule(
    "many wildcards do not backtrack",
    [["text LIKE pattern", false, { text: "a".repeat(5000), pattern: `${"%a_".repeat(500)}%b%` }]],
    { schema },
  );
});

describe.each([{ schema }, { schema, limits: "untrusted" }])("regular expressions with %o", (options) => {
  rule(
    "anchors know Java's line breaks and words",
    marked([
      ["b$", "ab\r\n", "a<b>\r\n"],
      [raw`b\z`, "ab\n", "ab\n"],
      ["(?m)^", "a\r\nb\n", "<>a\r\n<>b\n"],
      ["(?m)$", "a\u0085b", "a<>\u0085b<>"],
      ["(?d).+", "a\rb\n", "<a\rb>\n"],
      [raw`\b`, "e\u0301 é", "<>e\u0301<> é"],
      [raw`(?U)\b`, "é", "<>é<>"],
      ["(?<!a)b(?=,|$)", "ab,b,bb", "ab,<b>,b<b>"],
    ]),
    options,
  );
  rule(
    "classes nest and intersect, and are ASCII unless they say otherwise",
    marked([
      ["[a-z&&[^e]]+", "steel", "<st>ee<l>"],
      ["[^a[b]]", "abc", "ab<c>"],
      [raw`[]\w-.]+`, "a-.] ", "<a-.]> "],
      [raw`\p{Alpha}+`, "héllo", "<h>é<llo>"],
      [raw`\p{IsLatin}+`, "héж", "<hé>ж"],
      [raw`\s|\h`, "\u00a0\u2028", "<\u00a0>\u2028"],
      [raw`\x{1F600}\Q.\E+`, "😀..", "<😀..>"],
      [raw`\d++\d`, "123", "123"],
    ]),
    options,
  );
  rule(
    "a flag lasts to the end of its group",
    marked([
      ["(a(?i)b|c)d", "aBd Cd CD", "<aBd> <Cd> CD"],
      ["(?i)é", "É", "É"],
      ["(?iu)é", "É", "<É>"],
      ["(?i)[^a]", "Ab", "A<b>"],
      ["(?x) a b # c", "ab", "<ab>"],
    ]),
    options,
  );
  rule(
    "what Java refuses is refused",
    marked(
      ["(", ")", "[a", "[b-a]", "a**", "a{", "a{2,1}", raw`\y`, raw`\p{Latin}`, "(?z)"].map((p) => [p, "a", INVALID]),
    ),
    options,
  );
  rule(
    "an empty match may fall within a character",
    [
      ["regexp_count('😀a', '')", 4],
      ["regexp_replace('😀a', 'x*', '-')", "-?-?-a-"],
      ["regexp_replace('😀a', '^', '-')", "-😀a"],
    ],
    options,
  );
  rule(
    "a group or a replacement is checked only once there is a match",
    [
      ["regexp_extract('b', 'a')", ""],
      ["regexp_extract('a', 'a')", INVALID],
      ["regexp_replace('b', 'a', '$')", "b"],
      ["regexp_replace('a', 'a', '$1')", fails("INVALID_REGEXP_REPLACE")],
      [raw`regexp_replace('a', '(a)', r'$12\$')`, "a2$"],
      ["regexp_replace('a', '(?<n>a)', '$' || '{n}!')", "a!"],
      ["regexp_extract_all('a ba', '(b)?a')", ["", "b"]],
    ],
    options,
  );
  rule(
    "positions count code points",
    [
      ["regexp_instr('😀😀ab', 'b')", 4],
      ["regexp_replace('😀aaa', '^a', 'x', 3)", "😀axa"],
      ["regexp_replace('a', 'a', 'x', 0)", fails("DATATYPE_MISMATCH")],
    ],
    options,
  );
  rule(
    "split keeps empty pieces at the end",
    [
      ["split('a,b,,', ',', 0)", ["a", "b", "", ""]],
      ["split('a1b2c', '[0-9]', 2)", ["a", "b2c"]],
      ["split('😀ab', '', 2)", ["😀", "ab"]],
      ["split('abc', '(?=a|b)')", ["a", "bc"]],
      ["str_to_map('a:1:2,b')", new Map(Object.entries({ a: "1:2", b: null }))],
      ["str_to_map('a:1,a:2')", fails("DUPLICATED_MAP_KEY")],
    ],
    options,
  );
});

describe("backtracking", () => {
  rule(
    "atomic groups and back references are Java's",
    marked([
      ["(?>a|ab)c", "abc ac", "abc <ac>"],
      [raw`(?:ab)++(c)\1`, "ababcc", "<ababcc>"],
      [raw`(')?\w\1`, "'a' b", "<'a'> b"],
      ["(|a)?", "a", "<>a<>"],
    ]),
    { schema },
  );
  rule(
    "what would differ from Java is unsupported",
    [
      ["regexp_extract('ab', '(?:(a)|b)+')", UNSUPPORTED],
      ["regexp_extract('aa', '(a*)*')", UNSUPPORTED],
      ["regexp_substr('aa', '(|a)*')", UNSUPPORTED],
      ["'aa' RLIKE '^(|a)*$'", true],
      ...marked([raw`(?i)(a)\1`, raw`\Ga`, raw`\X`, raw`\p{InOgham}`, "(?<=a*b*)"].map((p) => [p, "a", UNSUPPORTED])),
    ],
    { schema },
  );
});

describe("with a limit on work", () => {
  const options = { schema, limits: "untrusted" };
  rule("no pattern backtracks", [["text RLIKE '(a+)+$'", false, { text: `${"a".repeat(5000)}b` }]], options);
  rule(
    "what needs backtracking is refused",
    marked([raw`(a)\1`, "(?>a|ab)", "(?=a*b)"].map((pattern) => [pattern, "a", TOO_MUCH])),
    options,
  );
  rule(
    "compiling and searching again are charged for",
    marked([
      ["((a{1000}){1000}){1000}", "a", TOO_MUCH],
      [raw`\p{L}`.repeat(5000), "a", TOO_MUCH],
      ["a.*x|a", "a".repeat(50_000), TOO_MUCH],
    ]),
    options,
  );
});
