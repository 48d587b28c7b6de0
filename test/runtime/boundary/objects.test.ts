/** Objects are read by how they behave, whatever their class or realm. */
import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { compile, dataFrame, inferSchema } from "../../../src/index.js";
import { BACKENDS, fails, outcome } from "../../support/table.js";

class Registry {
  #entries = new Map([["a", 1]]);
  get = (key) => this.#entries.get(key);
  has = (key) => this.#entries.has(key);
  entries = () => this.#entries.entries();
}

class Bag {
  #items;
  constructor(...items) {
    this.#items = items;
  }
  *[Symbol.iterator]() {
    yield* this.#items;
  }
}

class TaggedBag extends Bag {
  [Symbol.toStringTag] = "TaggedBag";
}

class Tagged {
  a = 1;
  get [Symbol.toStringTag]() {
    return "Tagged";
  }
}

class Money {
  #a = 1;
  get a() {
    return this.#a;
  }
}

class Order {
  a = 1;
  get twice() {
    return this.a * 2;
  }
  toString() {
    return "Order 1";
  }
  get size() {
    return 0;
  }
  forEach() {}
  *[Symbol.iterator]() {}
}

/** As an ORM's model: its own fields are internals, and its JSON has the data. */
class Model {
  values = { a: 1 };
  get a() {
    return this.values.a;
  }
  toJSON() {
    return this.values;
  }
}

class Underscored {
  _a = 1;
  get a() {
    return this._a;
  }
}

function* counting(last) {
  for (let n = 1; n <= last; n++) yield n;
}

describe.each(BACKENDS)("on %s", (backend) => {
  const read = (type, v, expression = "v", options = {}) =>
    compile(expression, { schema: `v ${type}`, backend, ...options })({ v });

  test.each([
    ["TIMESTAMP", "new Date(1709294400000)", "year(v)", 2024],
    ["DATE", "new Date(1709251200000)", "v", "2024-03-01"],
    ["BINARY", "Uint8Array.of(97, 98)", "map(v, 1)[x'6162']", 1],
    ["ARRAY<BINARY>", "[Uint8Array.of(1), Uint8Array.of(1)]", "hex(array_distinct(v)[0])", "01"],
    ["MAP<STRING, INT>", "new Map([['a', 1]])", "array(v['a'], size(v), map_values(v)[0])", [1, 1, 1]],
    ["MAP<INT, INT>", "new Map([[1, 2]])", "v[1]", 2],
    ["ARRAY<STRUCT<a: INT>>", "new Set([{ a: 1 }])", "v.a", [1]],
  ])("%s is read from another realm's %s", (type, source, expression, expected) => {
    const v = runInNewContext(source);
    expect(read(type, v, expression)).toEqual(expected);
    expect(dataFrame([{ v }], { backend }).selectExpr("v IS NULL AS n").collect()).toEqual([{ n: false }]);
    expect(compile(":v IS NULL", { params: { v }, backend })()).toBe(false);
  });

  test.each([
    ["ARRAY<INT>", new Set([1, 2]), [1, 2]],
    ["ARRAY<INT>", new Bag(1, 2), [1, 2]],
    ["ARRAY<INT>", new TaggedBag(), []],
    ["MAP<STRING, INT>", new Registry(), new Map([["a", 1]])],
    ["MAP<STRING, STRING>", new URLSearchParams("a=b"), new Map([["a", "b"]])],
    ["STRUCT<hostname: STRING>", new URL("https://example.com/"), { hostname: "example.com" }],
    ...[Tagged, Money, Order, Model].map((Class) => ["STRUCT<a: INT>", new Class(), { a: 1 }]),
  ])("%s is read from %o", (type, given, expected) => expect(read(type, given)).toStrictEqual(expected));

  test("a row may have a tag", () => {
    expect(compile("hostname", { schema: "hostname STRING", backend })(new URL("https://a.test/"))).toBe("a.test");
    expect(dataFrame([new Tagged()], { backend }).collect()).toEqual([{ a: 1 }]);
  });

  test("an iterator gives the same elements each time that it is read, and an endless one meets the limits", () => {
    const items = counting(3);
    for (const _ of [1, 2]) expect(read("ARRAY<INT>", items, "array(size(v), v[2], array_max(v))")).toEqual([3, 3, 3]);
    const limited = (v) => outcome(() => read("ARRAY<INT>", v, "size(v)", { limits: { maxElements: 10 } }));
    const [endless, long] = [counting(Infinity), counting(20)];
    expect([endless, long, long].map(limited)).toEqual(Array(3).fill(fails("LIMIT_EXCEEDED")));
    expect(read("ARRAY<INT>", long, "size(v)")).toBe(20);
  });

  test.each([
    ["INT", "7", '"7"'],
    ["BIGINT", "7.0", '"7.0"'],
    ["BIGINT", "", '""'],
    ["BIGINT", "0x10", '"0x10"'],
    ["BIGINT", "9223372036854775808", '"9223372036854775808"'],
    ["BIGINT", [1], "an array"],
    ["DOUBLE", 1n, "1n"],
    ["DECIMAL(5,2)", [1], "an array"],
    ["DECIMAL(5,2)", Buffer.from("1"), "a Uint8Array"],
    ["DECIMAL(5,2)", Object.create(null), "an object"],
    ["BINARY", Int8Array.of(1), "an Int8Array"],
    ["DATE", new Date(NaN), "an invalid Date"],
    ["TIMESTAMP", new Date(NaN), "an invalid Date"],
    ["TIMESTAMP", new Date(8e15), 'a Date ("+255479-11-28T14:13:20.000Z")'],
    ["TIMESTAMP", Object.create(Date.prototype), "an instance of Date"],
    ["ARRAY<STRING>", "ab", '"ab"'],
    ["ARRAY<STRING>", Object("ab"), "a String"],
    ["ARRAY<ARRAY<STRING>>", new Map([["a", "b"]]), "a Map"],
    ["MAP<STRING, INT>", new Set([["a", 1]]), "a Set"],
    ["MAP<STRING, INT>", [["a", 1]], "an array"],
    ["MAP<STRING, STRING>", new URL("https://a.test/"), 'a URL ("https://a.test/")'],
    ["MAP<STRING, STRING>", new URLSearchParams("a=1&a=2"), "a URLSearchParams"],
    ["STRUCT<a: INT>", Promise.resolve({ a: 1 }), "a Promise"],
    ["STRUCT<a: INT>", runInNewContext("new Date(0)"), 'a Date ("1970-01-01T00:00:00.000Z")'],
    ["STRUCT<a: INT>", new Map([["a", 1]]), "a Map"],
    ["STRUCT<a: INT>", new Set(), "a Set"],
    ["STRUCT<a: INT>", new TaggedBag(1), "a TaggedBag"],
    ["STRUCT<a: INT>", new Headers({ a: "1" }), "a Headers"],
    ["STRUCT<a: INT>", new ArrayBuffer(1), "an ArrayBuffer"],
  ])("%s is not read from %o", (type, given, shown) => {
    expect(() => read(type, given)).toThrow(`v: expected ${type}, got ${shown}`);
  });

  test("a bad value is found by its path within any kind of collection", () => {
    expect(() => read("ARRAY<INT>", new Set([1, "2"]))).toThrow('v[1]: expected INT, got "2"');
    expect(() => read("MAP<STRING, STRING>", new Registry())).toThrow('v["a"]: expected STRING, got 1');
  });

  test("a struct may have any field where Object.prototype is frozen", () => {
    const program = `Object.freeze(Object.prototype);
      const { compile } = await import("firesteel");
      const text = "array(struct(1 AS toString), s, from_json(to_json(map('toString', 3)), 'toString INT'))";
      const f = compile(text, { schema: "s STRUCT<toString: INT>", backend: "${backend}" });
      console.log(JSON.stringify(f({ s: { toString: 2 } })));`;
    const printed = execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
    expect(JSON.parse(printed)).toEqual([1, 2, 3].map((n) => ({ toString: n })));
  });

  test.each([Money, Model, Underscored])("without a schema, %o is refused by its name", (Class) => {
    const message = new RegExp(`${Class.name}.*schema`);
    expect(() => dataFrame([new Class()], { backend }).collect()).toThrow(message);
    expect(() => dataFrame([{ v: new Class() }], { backend }).collect()).toThrow(message);
    expect(() => compile(":v", { params: { v: new Class() }, backend })).toThrow(message);
  });
});

test.each([
  ["STRUCT<a: BIGINT>", new Order()],
  ["STRUCT<a: BIGINT>", new Tagged()],
  ["STRUCT<_id: BIGINT>", Object.assign(new (class {})(), { _id: 1 })],
  ["STRUCT<>", runInNewContext("({})")],
  ["ARRAY<BIGINT>", new Bag(1)],
  ["ARRAY<DOUBLE>", runInNewContext("Float64Array.of(1)")],
  ["MAP<STRING, BIGINT>", new Registry()],
])("%s is inferred for %o", (type, v) => expect(String(inferSchema([{ v }]).fields[0].type)).toBe(type));
