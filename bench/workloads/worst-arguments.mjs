// The arguments on which functions do the most work: long ones, and short ones that are slow for their size.
import { list } from "../rows.mjs";

const LENGTH = 16_000;
const COUNT = 4000;

const filled = (unit, before = "", after = "") => before + unit.repeat(LENGTH / unit.length) + after;
const joined = (make, separator) => list(LENGTH / 8, make).join(separator);

export const TEXTS = {
  letters: filled("a"),
  "letters, then another": filled("a", "", "b"),
  words: filled("Ab c. "),
  spaces: filled(" ", "a", "a"),
  digits: filled("9"),
  fraction: filled("0", "0.", "1"),
  hexadecimal: filled("f0"),
  "distinct characters": list(LENGTH, (i) => String.fromCharCode(0x4e00 + i)).join(""),
  emoji: filled("😀"),
  "letters that grow": filled("İßΐ"),
  accents: filled("\u0301\u0316", "a"),
  "Tibetan marks": filled("a\u0f71\u0f71\u0f71"),
  quotes: filled("\"'\\"),
  "line ends": filled("\r\n"),
  cells: filled("1,"),
  pairs: joined((i) => `${i}:1`, ","),
  escapes: filled("%C3%A9"),
  URL: filled("a=1&", "http://a.b/?"),
  "JSON numbers": filled("1e-99,", "[", "1]"),
  "JSON arrays": filled("[],", "[", "[]]"),
  "JSON members": `{${joined((i) => `"${i}":1`, ",")}}`,
  "JSON objects": `[${joined((i) => `{"${i}":1}`, ",")}]`,
  "JSON times": filled('"2024-01-31T01:02:03",', "[", "1]"),
  "XML elements": filled("<b/>", "<a>", "</a>"),
  "XML names": `<a>${joined((i) => `<b${i}/>`, "")}</a>`,
  "XML attributes": `<a ${joined((i) => `b${i}="1"`, " ")}/>`,
  "XML entities": filled("&#65;", "<a>", "</a>"),
  "XPath numbers": "count(//*[//*[string(0.00000001)]])",
  "XPath texts": "count(//*[translate(name(), 'ab', 'c') = normalize-space(..)])",
  "XPath siblings": "count(//*[following-sibling::* | preceding::*])",
  "XPath terms": filled("1+", "", "1"),
  path: filled(".a", "$"),
  "path of indexes": filled("[0]", "$"),
  wildcards: filled("%a_"),
  alternatives: joined(String, "|"),
  "regex classes": "(?iu)[\\p{L}a-ǅ]{50}\\b",
  references: filled("$0"),
  "date fields": filled("yyyy-"),
  "date names": filled("MMMM z "),
  "optional sections": filled("[d]"),
  specifiers: filled("%1$s"),
  "wide specifiers": "%1$,.300f %1$.300e",
  picture: filled("9,", "", "9"),
  "decimal pattern": filled("#", "0."),
  interval: filled("1 day "),
  "a letter": "a",
  "a tiny number": "4.9e-324",
  "a vast number": "1e308",
  "a time in a zone": "1900-01-01 00:00:00 America/Sao_Paulo",
  "a zone": "America/Sao_Paulo",
  "no zone": "America/Nowhere",
};

const wide = (i) => `${"9".repeat(24)}${1000 + i}.0123456789`;
const ARRAYS = {
  INT: (i) => Math.imul(i, 2654435761),
  BIGINT: (i) => 2n ** 62n + BigInt(i) * 2n ** 32n,
  DOUBLE: (i) => (i + 0.1) * 1e-300,
  FLOAT: (i) => (i + 0.1) * 1e-30,
  "DECIMAL(38,10)": wide,
  TIMESTAMP: (i) => new Date(i * 1e9),
  STRING: (i) => String(i),
  "STRING COLLATE UNICODE_CI": (i) => `é${i}`,
  "ARRAY<INT>": (i) => [i],
  "STRUCT<k: STRING, v: INT>": (i) => ({ k: String(i), v: i }),
  VARIANT: (i) => ({ a: i }),
};

/** Named values for each type. */
export const WORST_ARGUMENTS = {
  STRING: TEXTS,
  "STRING COLLATE UTF8_LCASE": TEXTS,
  "STRING COLLATE UNICODE_CI": TEXTS,
  BINARY: { "invalid bytes": new Uint8Array(LENGTH).fill(0xff), letters: new Uint8Array(LENGTH).fill(97) },
  INT: { large: LENGTH, negative: -LENGTH, "a few hundred": 300 },
  BIGINT: { largest: 2n ** 63n - 1n },
  FLOAT: { tiny: 1.1e-38 },
  DOUBLE: { tiny: 4.9e-324, vast: 1.7e308, "many digits": 0.1 + 0.2 },
  "DECIMAL(38,10)": { wide: wide(0) },
  DATE: { late: "9999-12-31" },
  TIMESTAMP: { late: "9999-12-31T01:02:03.000001Z" },
  "INTERVAL DAY TO SECOND": { long: "PT2000000000H0.000001S" },
  VARIANT: {
    elements: list(COUNT, (i) => i + 0.1),
    members: Object.fromEntries(list(COUNT, (i) => [`k${i}`, [i]])),
    deep: list(200, String).reduce((a) => ({ a }), 1),
  },
  "MAP<STRING, INT>": { many: new Map(list(COUNT, (i) => [String(i), i])) },
  "MAP<ARRAY<INT>, INT>": { many: new Map(list(COUNT, (i) => [[i], i])) },
  "STRUCT<a: ARRAY<DOUBLE>, b: STRING>": { long: { a: list(COUNT, ARRAYS.DOUBLE), b: TEXTS.quotes } },
  ...Object.fromEntries(Object.entries(ARRAYS).map(([type, make]) => [`ARRAY<${type}>`, { many: list(COUNT, make) }])),
};

const RECORD = "named_struct('t', TIMESTAMP '2024-01-31', '_a', CAST(NULL AS STRING), '_VALUE', '')";
const FUNCTIONS_WITH_OPTIONS = {
  from_json: [`'{"t": "1"}'`, "'t TIMESTAMP'"],
  from_csv: ["'1,,\"\"'", "'t TIMESTAMP, a STRING, b DOUBLE'"],
  from_xml: [`'<a b="1"><t>1</t>c</a>'`, "'t TIMESTAMP, m MAP<STRING, STRING>'"],
  to_json: [RECORD],
  to_csv: [RECORD],
  to_xml: [RECORD],
};
const OPTIONS = "timestampFormat nullValue emptyValue nanValue sep rowTag valueTag attributePrefix indent".split(" ");

/** Calls that the examples do not show: `:text` stands for a long constant, and `:first` for a first argument that varies. */
export const CALLS_WITH_CONSTANTS = [
  ...Object.entries(FUNCTIONS_WITH_OPTIONS).flatMap(([name, [first, ...others]]) =>
    OPTIONS.map((option) => ({ first, call: `${name}(${[":first", ...others].join(", ")}, map('${option}', :text))` })),
  ),
  ...["to_json", "to_csv", "to_xml", "to_variant_object", "string"].map((name) => ({
    first: "1",
    call: `${name}(named_struct(:text, :first))`,
  })),
  { first: "1.5", call: "format_number(:first, :text)" },
  { first: "'1'", call: "try_to_number(:first, :text)" },
  { first: "'a'", call: "mask(:first, :text)" },
  { first: "'a'", call: ":first IN (:text, 'b')" },
  { first: "'a'", call: "map(:text, 1, 'b', 2)[:first]" },
];
