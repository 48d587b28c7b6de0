import { CompletionContext } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { describe, expect, test } from "vitest";
import { withEveryFamily } from "../../../src/api/options/every-family.js";
import { withScripts } from "../../../src/api/scripts.js";
import { diagnosticsOf } from "../../../src/editor/diagnostics.js";
import { editorFor } from "../../../src/editor/extension.js";
import { describeAt } from "../../../src/editor/hover.js";
import { editorEnvironmentOf } from "../../../src/editor/probe.js";
import { expressionEditor } from "../../../src/editor.js";
import { parseDefinitions } from "../../../src/index.js";

const options = {
  schema: `user STRUCT<age: INT, \`home town\`: STRING>, m MAP<STRING, STRUCT<v: DOUBLE>>,
    items ARRAY<STRUCT<qty: INT, parts: ARRAY<STRUCT<kg: DOUBLE>>>>`,
  params: { least: 1 },
  functions: { twice: { params: ["INT"], returns: "INT", call: (n) => n * 2 } },
  allowFunctions: ["exists", "aggregate", "map_filter", "explode", "TWICE"],
};
const environment = editorEnvironmentOf(withEveryFamily(options));
const FUNCTIONS = ["twice", "exists", "aggregate", "map_filter"];
const COLUMNS = ["user", "m", "items"];

/** In each text, ‸ marks the cursor or the pointer. */
const split = (marked) => [marked.replace("‸", ""), marked.indexOf("‸")];

function complete(marked, explicit = false, given = options) {
  const [doc, pos] = split(marked);
  const state = EditorState.create({ doc, extensions: expressionEditor(given) });
  const [source] = state.languageDataAt("autocomplete", pos);
  return source(new CompletionContext(state, pos, explicit));
}

test.each([
  ["u‸", [...COLUMNS, ...FUNCTIONS]],
  ["user:‸", []],
  ["user.‸", ["age", "home town"]],
  ["USER . a‸ > 1", ["age", "home town"]],
  ["items.‸", ["qty", "parts"]],
  ["items[user.age].parts[0].‸", ["kg"]],
  ["m['a.b'].‸", ["v"]],
  ["1 + (user).‸", ["age", "home town"]],
  ["user.age > :‸", ["least"]],
  ["exists(items, it -> i‸", ["it", ...COLUMNS, ...FUNCTIONS]],
  ["exists(items, user -> user.‸", ["qty", "parts"]],
  ["exists(items, it -> exists(it.parts, p -> p.‸))", ["kg"]],
  ["exists(items, it -> exists(it.parts, p -> true) AND x‸", ["it", ...COLUMNS, ...FUNCTIONS]],
  ["exists(items, it -> true) AND i‸", [...COLUMNS, ...FUNCTIONS]],
  ["oops AND exists(items, it -> CASE WHEN 1 BETWEEN CAST(it.‸", ["qty", "parts"]],
  ["map_filter(m, (k, v) -> v.‸", ["v"]],
  ["aggregate(items, user, (sum, it) -> sum, last -> last.‸", ["age", "home town"]],
  ["exists(oops, it -> i‸", [...COLUMNS, ...FUNCTIONS]],
  ["oops.‸", []],
  ["1.‸", []],
])("%s offers %j", (marked, labels) => expect(complete(marked).options.map(({ label }) => label)).toEqual(labels));

test.each(["'us‸", "'us‸er'", "1 -- us‸", "/* us‸", "12‸", "1 + ‸"])("%s offers nothing", (marked) => {
  expect(complete(marked)).toBeNull();
});

test("a name is put in backquotes where it needs them, and may be completed within them", () => {
  expect(complete("user.h‸")).toMatchObject({ from: 5, options: [{ apply: "age" }, { apply: "`home town`" }] });
  expect(complete("user.`home t‸`")).toMatchObject({ from: 5, to: 13, options: [{}, { label: "`home town`" }] });
  expect(complete("1 + ‸", true).from).toBe(4);
});

test.each([
  ["‸user.age", ["STRUCT<age: INT, `home town`: STRING>"]],
  ["user.a‸ge > 1", ["INT"]],
  ["user.age ‸/ 2 > 1", ["DOUBLE"]],
  ["user.age / 2 ‸> 1", ["BOOLEAN"]],
  ["exists(items.qty, ‸n -> n > :least)", ["INT"]],
  ["map_filter(m, (‸k, v) -> true)", ["STRING"]],
  ["oops AND exists(items, it -> it.‸qty >", ["INT"]],
  ["‸twice(1)", ["INT", "twice(arg1)"]],
  ["‸oops", undefined],
  ["‸lower('A')", undefined],
  ["1 ‸ + 2", undefined],
])("%s shows %j", (marked, code) => expect(describeAt(...split(marked), environment)?.code).toEqual(code));

test.each([
  ["1 + oops", ["oops"]],
  ["(1 + 2  ", ["2"]],
  ["lower('A') = 'a'", ["lower('A')"]],
  ["user.age", []],
  [" \n", []],
])("in %j, %j is underlined", (text, parts) => {
  expect(diagnosticsOf(text, environment).map(({ from, to }) => text.slice(from, to))).toEqual(parts);
});

test("a fault in the options is thrown at once", () => {
  expect(() => expressionEditor({ schema: "a NOPE" })).toThrow("NOPE");
});

test("strings and comments are coloured across lines", () => {
  const doc = "f(s.date) /* a /* b */\n*/ AND 'it\\'s\nok' -- end";
  const styles = [];
  syntaxTree(EditorState.create({ doc, extensions: expressionEditor() })).iterate({
    enter: ({ name, from, to }) =>
      void (/^(comment|string|keyword|propertyName)$/.test(name) && styles.push(`${name} ${doc.slice(from, to)}`)),
  });
  expect(styles).toEqual([
    "propertyName date",
    "comment /* a /* b */",
    "comment */",
    "keyword AND",
    "string 'it\\'s",
    "string ok'",
    "comment -- end",
  ]);
});

describe("with definitions", () => {
  const script = `DECLARE vat = 1; CREATE FUNCTION shop.gross(net DOUBLE) COMMENT 'With tax.' RETURN net * vat;
    CREATE FUNCTION hidden() RETURN 1`;
  const given = {
    schema: "price DOUBLE",
    definitions: parseDefinitions(script),
    computed: { cheap: "price < 1" },
    functions: { "my.f": { params: [], returns: "INT", call: () => 1, description: "Mine." } },
    allowFunctions: ["shop.gross", "my.f"],
  };
  const offered = (marked) => complete(marked, true, given).options;

  test("their names are completed, with their comments", () => {
    expect(offered("‸").map(({ label }) => label)).toEqual(["price", "cheap", "vat", "my.f", "shop.gross"]);
    expect(offered("shop.g‸")).toMatchObject([{ label: "gross", info: "With tax." }]);
    expect(offered("my.‸")).toMatchObject([{ label: "f", info: "Mine." }]);
  });

  test("a function's comment is shown under the pointer", () => {
    const described = describeAt("shop.gross(price)", 6, editorEnvironmentOf(withEveryFamily(given)));
    expect(JSON.stringify(described)).toContain("With tax.");
  });
});

test("a warning is underlined as one", () => {
  const text = "user.age > 5 items";
  expect(diagnosticsOf(text, environment)).toMatchObject([
    { from: 13, to: 18, severity: "warning", source: "STRAY_ALIAS" },
  ]);
});

test("an operator that is a word shows its whole usage", () => {
  const detailOf = (name) => complete("‸", true, {}).options.find(({ label }) => label === name).detail;
  expect(["and", "div", "abs"].map(detailOf)).toEqual(["left AND right", "left DIV right", "(value)"]);
});

describe("in a statement", () => {
  function offered(marked) {
    const [doc, pos] = split(marked);
    const state = EditorState.create({ doc, extensions: editorFor(withScripts(withEveryFamily(options)), true) });
    const [source] = state.languageDataAt("autocomplete", pos);
    return source(new CompletionContext(state, pos, false)).options.map(({ label }) => label);
  }

  test.each([
    ["SELECT o.‸ FROM orders o", COLUMNS],
    ["SELECT oops, o.u‸ FROM orders AS o", COLUMNS],
    ["SELECT 1 FROM orders o WHERE twice(o.user.‸", ["age", "home town"]],
    ["SELECT 1 FROM orders WHERE orders.‸", COLUMNS],
    ["SELECT exists(o.items, it -> it.‸) FROM orders o", ["qty", "parts"]],
    ["SELECT item.‸ FROM orders o LATERAL VIEW explode(o.items) t AS item", ["qty", "parts"]],
    ["SELECT q.‸ FROM (SELECT user.age AS years FROM orders) q", ["years"]],
    ["DECLARE k = 1; SELECT o.‸ FROM orders o", COLUMNS],
    ["SELECT p.‸ FROM orders o", []],
  ])("%s offers %j", (marked, labels) => expect(offered(marked)).toEqual(labels));

  test("generators are offered, as they are not in an expression", () => {
    expect(offered("SELECT expl‸ FROM t")).toEqual(expect.arrayContaining(["explode", "items"]));
    expect(offered("expl‸")).not.toContain("explode");
  });
});
