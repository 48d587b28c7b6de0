import { parse } from "acorn";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { compile, compileRow } from "../../src/index.js";
import { rule } from "../support/table.js";

const GLOBALS = ["Array", "Infinity", "Map", "Math", "NaN", "Number", "Object", "Uint8Array"];
const AWKWARD = [
  '"',
  "'",
  "`",
  "\\",
  "${",
  "*/",
  "//",
  "</script>",
  "\n",
  "\u2028",
  "\0",
  "\ud800",
  ");throw 1;(",
  "eval",
  "row",
  "Math",
  "this",
  "i",
];

const texts = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", maxLength: 4 })), {
    minLength: 1,
    maxLength: 4,
  })
  .map((parts) => parts.join(""))
  .filter((text) => text !== "" && !(text in Object.prototype));

const asName = (text) => `\`${text.replaceAll("`", "``")}\``;
const asString = (text) => `'${text.replace(/['\\]/g, "\\$&")}'`;

/** The text in every role that a user's text can have. */
function sourceWith(text) {
  const [name, string] = [asName(text), asString(text)];
  const columns = [
    `transform(${name}, ${name} -> ${name}.${name} || ${string}) AS ${name}`,
    `aggregate(${name}, named_struct(${string}, ''), (all, one) -> struct(all.${name} || one.${name} AS ${name})) AS folded`,
    `map(${string}, :given)[${name}[0].${name}] IN (${string}, 'other') AS found`,
    `${name}[1].${name} RLIKE ${asString(`\\Q${text.replaceAll("\\E", "")}\\E`)} AS matched`,
  ];
  return compileRow(columns, { schema: `${name} ARRAY<STRUCT<${name}: STRING>>`, params: { given: text } }).source;
}

/** The program's nodes without their names and values, and the names that it uses without declaring them. */
function analyse(source) {
  const shape = [];
  const [declared, used] = [new Set(), new Set<string>()];
  const visit = (node, role) => {
    if (Array.isArray(node)) for (const item of node) visit(item, role);
    if (!node?.type) return;
    shape.push(`${role}:${node.type}${node.operator ?? ""}`);
    if (node.type === "Identifier" && role !== "property")
      (/^(id|params?|label)$/.test(role) ? declared : used).add(node.name);
    for (const [key, child] of Object.entries(node)) visit(child, key === "property" && node.computed ? "index" : key);
  };
  visit(parse(source, { ecmaVersion: 2022, allowReturnOutsideFunction: true }), "program");
  return { shape, free: [...used].filter((name) => !declared.has(name)) };
}

test("no text changes the program's shape, or names a global", () => {
  const plain = analyse(sourceWith("plain"));
  expect(plain.free.filter((name) => name in globalThis && !GLOBALS.includes(name))).toEqual([]);
  const property = fc.property(texts, (text) => {
    fc.pre(!["all", "one", "folded", "found", "matched"].includes(text.toLowerCase()));
    expect(analyse(sourceWith(text))).toEqual(plain);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 300 });
});

const own = (json) => JSON.parse(json);

rule(
  "names that every object inherits are ordinary data",
  [
    ["array(constructor, toString, `__proto__`)", [null, null, null], {}],
    ["array(constructor, toString, `__proto__`)", [1, 2, 3], own('{"constructor": 1, "toString": 2, "__proto__": 3}')],
    ["array(s.valueOf, s.`__proto__`)", [null, null], { s: {} }],
    ["s", own('{"__proto__": 4}'), own('{"s": {"__proto__": 4}}')],
    ["array(m['constructor'], m['__proto__'], m['size'])", [null, 5, null], own('{"m": {"__proto__": 5}}')],
    ["map_contains_key(m, 'toString')", false, { m: {} }],
    ["map_keys(m)", ["constructor"], { m: { constructor: 1 } }],
    ["to_json(named_struct('__proto__', named_struct('polluted', 1)))", '{"__proto__":{"polluted":1}}'],
  ].map(([expression, expected, row]) => [`to_json(array(${expression}))`, JSON.stringify([expected]), row]),
  {
    schema:
      "constructor INT, toString INT, `__proto__` INT, s STRUCT<valueOf: INT, `__proto__`: INT>, m MAP<STRING, INT>",
  },
);

afterEach(() => Reflect.deleteProperty(Object.prototype, "added"));

test("what has been added to Object.prototype is no entry of a map", () => {
  const f = compile("struct(map_keys(m) AS keys, size(m) AS n, m['added'] AS added)", { schema: "m MAP<STRING, INT>" });
  Object.assign(Object.prototype, { added: 1 });
  const { keys, n, added } = f({ m: { a: 1 } });
  Reflect.deleteProperty(Object.prototype, "added");
  expect([keys, n, added]).toEqual([["a"], 1, null]);
});
