import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../src/playground/examples.js";
import { CLI } from "./browser.js";
import { dropFile, open, results } from "./playground-page.js";
import { address, hoverOver, page, replaceText, servePage, text, texts } from "./served-page.js";

servePage(CLI, "playground", "--port", "0");

test("the first example shows its results, its type, its loop and its trees", async () => {
  await page.goto(address);
  await results().toEqual(["[12.5,30.625,10.0]", "[180.0,null]", "[]", "null"]);
  await text("#type").toBe("ARRAY<DOUBLE>");
  await text("#stage").toContain("for (");
  await page.getByLabel("JavaScript").press("ArrowLeft");
  await text("#stage").toContain("prices: ARRAY<DOUBLE>");
});

test.each(EXAMPLES)("the example $title runs", async ({ title, lesson }) => {
  await open({ expression: "'before'" });
  await results().toEqual(['"before"']);
  await page.getByRole("button", { name: title, exact: true }).click();
  await text("#count").toMatch(title.includes("Errors") ? /^3 rows, 1 failed$/ : /^\d rows$/);
  await text("#lesson").toBe(lesson);
});

test("an error is underlined in place, and goes when it is mended", async () => {
  await open({ expression: "1 + prise", rows: '{"price": 2}' });
  await texts("#expression .cm-lintRange-error").toEqual(["prise"]);
  await text("#expression-fault").toMatch(/UNRESOLVED_COLUMN.*price/);
  await replaceText("Expression", "1 + price");
  await results().toEqual(["3"]);
  await texts(".cm-lintRange-error").toEqual([]);
});

test.each([
  ["rows", { rows: '{"a": 1}\n{"a": }' }, /Line 2: Not valid JSON/],
  ["schema", { schema: "a NOPE" }, /NOPE/],
  ["zone", { timeZone: "Middle/Earth" }, /Middle\/Earth/],
])("a fault in the %s is shown beside it", async (input, state, message) => {
  await open({ expression: "1", ...state });
  await text(`#${input}-fault`).toMatch(message);
});

test("completion offers functions, columns and fields", async () => {
  await open({ expression: "1", rows: '{"zip_code": {"area": 1}}' });
  await results().toEqual(["1"]);
  await replaceText("Expression", "");
  await page.keyboard.type("zip_");
  await texts(".cm-completionLabel").toEqual(expect.arrayContaining(["zip_code", "zip_with"]));
  await page.keyboard.type("code.");
  await texts(".cm-completionLabel").toEqual(["area"]);
});

test("the failure of a row is underlined too, and the pointer shows types", async () => {
  await open({ expression: "1 + 2 div n", rows: '{"n": 0}' });
  await texts("#expression .cm-lintRange-error").toSatisfy((parts) => parts.join("") === "2 div n");
  await hoverOver("Expression", "n");
  await text(".cm-firesteel-hover").toBe("BIGINT");
});

test("a statement reads the rows under any name, and is checked as it is typed", async () => {
  const rows = '{"xs": [1, 2]}\n{"xs": []}\n{"xs": [0]}\n{"xs": [4, 8]}';
  await open({ expression: "SELECT 8 div x AS q FROM any.name t, LATERAL explode(t.xs) e(x) LIMIT 3;", rows });
  await results().toEqual(["8", "4", expect.stringContaining("DIVIDE_BY_ZERO"), "2"]);
  await text("#type").toBe("BIGINT");
  await page.getByRole("button", { name: "Time both back ends" }).click();
  await text("#verdict").toContain("They agree on 3 rows.");
  await replaceText("Expression", "SELECT * FROM range(500)");
  await text("#count").toBe("first 100 of 500 rows");
  await texts(".cm-lintRange-error").toEqual([]);
  await replaceText("Expression", "SELECT xs FROM t ORDER BY 1");
  await texts("#expression .cm-lintRange-error").toSatisfy((parts) => parts.join("") === "ORDER BY");
});

test("a row that fails leaves the others, and a link reproduces every setting", async () => {
  await open({ expression: "hour(t) div n", rows: '{"t": 0, "n": 0}\n{"t": 0, "n": 1}' });
  await text("#schema .cm-content").toBe("n BIGINT, t BIGINT");
  await replaceText("Schema", "n INT, t TIMESTAMP");
  await results().toEqual([expect.stringContaining("DIVIDE_BY_ZERO"), "0"]);
  await page.getByLabel("ANSI mode").press("Space");
  await page.getByLabel("Time zone").fill("Asia/Tokyo");
  await results().toEqual(["null", "9"]);
  await page.reload();
  await results().toEqual(["null", "9"]);
  await page.getByRole("button", { name: "Infer from rows" }).click();
  await text("#schema .cm-content").toBe("n BIGINT, t BIGINT");
});

test("a file can be dropped or chosen, and its integers stay exact", async () => {
  await open({ expression: "id + 1" });
  await dropFile('[{"id": 9007199254740992},\n{"id": 1}]');
  await results().toEqual(["9007199254740993", "2"]);
  const buffer = Buffer.from('{"id": 5}\r\n'.repeat(10_000));
  await page.setInputFiles("#file", { name: "rows.jsonl", mimeType: "text/plain", buffer });
  await text("#count").toBe("first 100 of 10,000 rows");
  await text("#link-note").toContain("too long");
});

test("timing draws two bars, and says that the back ends agree", async () => {
  await page.goto(address);
  await page.getByRole("button", { name: "Time both back ends" }).click();
  await text("#verdict").toContain("They agree on 4 rows.");
  await texts("#bars .figure").toEqual([expect.stringMatching(/s a row/), expect.stringMatching(/s a row/)]);
});

test("an expression that would run for hours is stopped, and the page goes on", async () => {
  await open({
    expression: "exists(sequence(1, n), a -> exists(sequence(1, n), b -> a + b < 0))",
    rows: '{"n": 900000}',
  });
  await results().toEqual([expect.stringMatching(/LIMIT_EXCEEDED.*guards this page/)]);
  await text("#trace").toMatch(/guards this page/);
  await replaceText("Expression", "n");
  await results().toEqual(["900000"]);
});

test("markup in a link is shown as text", async () => {
  const markup = "<b>bold</b>";
  await open({ expression: `\`${markup}\``, rows: JSON.stringify({ [markup]: markup }) });
  await results().toEqual([`"${markup}"`]);
  expect(await page.locator("b").count()).toBe(0);
});

test("the page fits a narrow screen, and follows the colour scheme", async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await page.goto(address);
  await results().toHaveLength(4);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
});

test("the server gives out the page's files and nothing else", async () => {
  const status = async (path: string, method = "GET") => (await fetch(address + path, { method })).status;
  expect(await status("style.css?fresh")).toBe(200);
  expect(await status("package.json")).toBe(404);
  expect(await status("..%2fsrc%2findex.js")).toBe(404);
  expect(await status("", "POST")).toBe(405);
});

test("a port that is in use, or is no port, gets a clear message", () => {
  const refusal = (port: string) =>
    spawnSync(process.execPath, [CLI, "playground", "--port", port], { encoding: "utf8" });
  expect(refusal(new URL(address).port)).toMatchObject({ status: 2, stderr: expect.stringContaining("is in use") });
  expect(refusal("http")).toMatchObject({ status: 2, stderr: expect.stringContaining("from 0 to 65535") });
});
