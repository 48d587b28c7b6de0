import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { scratchFolder } from "../../support/scratch-folder.js";
import { BACKENDS, fails, outcome, rule } from "../../support/table.js";

const LIMIT = fails("LIMIT_EXCEEDED");
const flat = (count: number) => `<a>${"<b>1</b>".repeat(count)}</a>`;
const nested = (depth: number) => `${"<a>".repeat(depth)}x${"</a>".repeat(depth)}`;

describe.each(BACKENDS)("on %s", (backend) => {
  const evaluate = (xml: string, path: string, limits?: "untrusted") =>
    outcome(() => compile(`xpath_string(xml, "${path}")`, { schema: "xml STRING", backend, limits })({ xml }));

  test("no file is read for an external entity or an external DTD", () => {
    const at = scratchFolder({ "note.txt": "from the file", "note.dtd": '<!ENTITY note "from the file">' });
    const [note, dtd] = ["note.txt", "note.dtd"].map((name) => pathToFileURL(at(name)));
    expect(evaluate(`<!DOCTYPE a [<!ENTITY note SYSTEM "${note}">]><a>&note;</a>`, "a")).toEqual(fails("UNSUPPORTED"));
    expect(evaluate(`<!DOCTYPE a [<!ENTITY % d SYSTEM "${dtd}">%d;]><a>&note;</a>`, "a")).toEqual(fails("UNSUPPORTED"));
    expect(evaluate(`<!DOCTYPE a SYSTEM "${dtd}"><a>&note;</a>`, "a")).toEqual(fails("MALFORMED_XML"));
    expect(evaluate(`<!DOCTYPE a SYSTEM "${dtd}"><a>own</a>`, "a")).toBe("own");
  });

  test.each([
    ["predicates that each search the document", flat(1000), "//*[count(//*[count(//*)>0])>0]"],
    ["steps that each find the same nodes", flat(2000), `a${"/b/following-sibling::b/..".repeat(20)}`],
    ["a comparison of every node with every other", flat(10_000), "a/b != a/b"],
    ["a long literal that is rewritten for each node", flat(5000), `a/b[translate('${"x".repeat(15_000)}', 'x', 'y')]`],
    ["a long text that is read for each node", `<a>${"x".repeat(200_000)}${flat(2000)}</a>`, "//b[contains(/, 'y')]"],
  ])("%s run out of steps", (_, xml, path) => {
    expect(evaluate(xml, path, "untrusted")).toEqual(LIMIT);
  });

  test("an ordinary search of a thousand records is within the steps", () => {
    const items = Array.from({ length: 1000 }, (_, i) => `<item><name>n${i}</name><price>${i}</price></item>`);
    expect(evaluate(`<a>${items.join("")}</a>`, "//item[name = 'n999']/price", "untrusted")).toBe("999");
  });

  test("depth is limited before the stack overflows", () => {
    expect(evaluate(nested(256), "/")).toBe("x");
    expect(evaluate(nested(100_000), "/")).toEqual(LIMIT);
    const many = 50_000;
    expect(evaluate("<a/>", `${"(".repeat(many)}1${")".repeat(many)}`)).toEqual(LIMIT);
    expect(evaluate("<a/>", `${"(".repeat(255)}1${")".repeat(255)}`)).toBe("1");
    expect(evaluate("<a/>", `0${" + 1".repeat(many)}`)).toBe(`${many}`);
  });
});

rule("what Java has beyond XPath 1.0 on a plain document is refused", [
  ["xpath('<a/>', 'a/namespace::*')", fails("UNSUPPORTED")],
  ["xpath_string('<a/>', 'generate-id(a)')", fails("UNSUPPORTED")],
  [`xpath('<!DOCTYPE a [<!ATTLIST a k CDATA "v">]><a/>', 'a/@k')`, fails("UNSUPPORTED")],
]);

test.each([
  ["xpath('<a>', 'a')", /not well-formed XML: Missing end tag for element a/],
  ["xpath('<a/>', 'a[')", /not a valid XPath: "a\[" ends too soon/],
  ["xpath('<a/>', 'count(a)')", /gives a value and not nodes/],
  ["xpath('<a/>', 'children::a')", /no axis named "children"/],
])("the failure of %s names its cause", (expression, message) => {
  expect(() => compile(expression)({})).toThrow(message);
});

test("a constant path is compiled once, and not on each row", () => {
  const { source } = compile("xpath_int(xml, 'a/b')", { schema: "xml STRING", backend: "codegen" });
  expect(source?.slice(source.indexOf("function evaluate"))).not.toContain("compileXPath");
});
