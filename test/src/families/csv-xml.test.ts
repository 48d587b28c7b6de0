import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { type CompileOptions, compile } from "../../../src/index.js";
import { fails, rule } from "../../support/table.js";

const run = (expression: string, text: string, limits?: CompileOptions["limits"]) =>
  compile(expression, { schema: "text STRING", limits })({ text });

const exceeds = (limit: string) =>
  expect.objectContaining({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(limit) });

rule("what would change Spark's answer and is not built is refused", [
  ["from_csv('1', 'a INT', map('locale', 'de-DE'))", fails("UNSUPPORTED")],
  ["from_csv('1', 'a INT', map('singleVariantColumn', 'a'))", fails("UNSUPPORTED")],
  [`from_csv('"a"b', 'a STRING', map('unescapedQuoteHandling', 'BACK_TO_DELIMITER'))`, fails("UNSUPPORTED")],
  ["from_xml('<r/>', 'a INT', map('rowValidationXSDPath', 'row.xsd'))", fails("UNSUPPORTED")],
  ["from_xml('<r><a>1</a></r>', 'a ARRAY<ARRAY<INT>>')", fails("UNSUPPORTED")],
  ["to_xml(named_struct('_a', X'01'))", fails("UNSUPPORTED")],
]);

test.each([
  ["from_csv(text, 'a INT, b INT', map('mode', 'FAILFAST'))", "1,x", 'Expected INT, got "x"'],
  ["from_csv(text, 'a INT, b INT', map('mode', 'FAILFAST'))", "1", "Expected 2 cells, got 1"],
  ["from_csv(text, 'a INT', map('header', 'yes'))", "1", 'The option header must be true or false, not "yes"'],
  ["from_xml(text, 'a DATE', map('mode', 'FAILFAST'))", "<r><a>soon</a></r>", 'Expected DATE, got "soon"'],
  ["from_xml(text, 'a INT', map('mode', 'FAILFAST'))", "<r><a>1</r>", "Missing end tag for element a (line 1"],
  ["to_xml(named_struct('a b', text))", "1", 'to_xml cannot write "a b" as a name'],
])("%s of %s names the cause", (expression, text, message) => {
  expect(() => run(expression, text)).toThrow(message);
});

describe("from_xml expands no entity that a document declares", () => {
  const read = (text: string) => run("from_xml(text, 'a STRING').a", text);

  test("an external entity or DTD is not read", () => {
    const folder = mkdtempSync(join(tmpdir(), "firesteel-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const urlOf = (name: string, content: string): URL => {
      writeFileSync(join(folder, name), content);
      return pathToFileURL(join(folder, name));
    };
    const entity = urlOf("entity.txt", "from the file");
    const dtd = urlOf("entities.dtd", '<!ENTITY e "from the file">');
    expect(read(`<!DOCTYPE r [<!ENTITY e SYSTEM "${entity}">]><r><a>&e;</a></r>`)).toBeNull();
    expect(read(`<!DOCTYPE r SYSTEM "${dtd}"><r><a>&e;</a></r>`)).toBeNull();
    expect(read(`<!DOCTYPE r SYSTEM "${dtd}"><r><a>&lt;</a></r>`)).toBe("<");
  });

  test("an internal entity is not expanded", () => {
    expect(read('<!DOCTYPE r [<!ENTITY e "x">]><r><a>&e;</a></r>')).toBeNull();
  });
});

describe("limits", () => {
  const nested = (depth: number) => "<a>".repeat(depth) + "</a>".repeat(depth);

  test.each([
    ["well-formed", nested(100_000)],
    ["never closed", "<a>".repeat(100_000)],
    ["behind what looks like a comment", `<!DOCTYPE a SYSTEM "<!--">${nested(100_000)}`],
    ["with what looks like an end in each tag", '<a b="/>">'.repeat(100_000)],
  ])("deep XML that is %s exceeds maxDepth", (_, text) => {
    expect(() => run("from_xml(text, 'a STRING')", text)).toThrow(exceeds("maxDepth"));
  });

  test("only open elements count towards the depth", () => {
    const tags = "<b>".repeat(300);
    const text = `<r><!--${tags}--><a><![CDATA[${tags}]]></a>${"<c/><c></c>".repeat(300)}${nested(255)}</r>`;
    expect(run("size(from_xml(text, 'c ARRAY<INT>').c)", text)).toBe(600);
  });

  test.each([
    ["from_xml(text, 'a ARRAY<INT>')", `<r>${"<a>1</a>".repeat(120_000)}</r>`, "maxSteps"],
    ["to_xml(named_struct(repeat('a', 1000), split(text, '')))", "x".repeat(1000), "maxElements"],
    [
      "to_csv(struct(transform(split(text, ''), c -> NULL)), map('nullValue', repeat('a', 2000)))",
      "x".repeat(1000),
      "maxElements",
    ],
  ])("untrusted %s is bounded", (expression, text, limit) => {
    expect(() => run(expression, text, "untrusted")).toThrow(exceeds(limit));
  });
});
