/** The playground keeps a visitor's work, says what it is doing, and shows why. */
import { beforeEach, describe, expect, test } from "vitest";
import { CLI } from "./browser.js";
import { dropFile, open, results } from "./playground-page.js";
import { editor, page, replaceText, SCREENS, servePage, text, texts, typed } from "./served-page.js";

servePage(CLI, "playground", "--port", "0");

const choose = (example: string) => page.getByRole("button", { name: example, exact: true }).click();
const rowsOf = (count: number) => Array.from({ length: count }, (_, i) => `{"id": ${i + 1}, "note": "row"}`).join("\n");
const step = (start: string) => page.locator("#trace li", { has: page.getByText(start, { exact: true }) }).last();
const lit = () => texts("#expression .lit");

describe.each(SCREENS)("on $screen", ({ width, height }) => {
  beforeEach(() => page.setViewportSize({ width, height }));

  test("Back from an example gives the visitor's work back, and Forward the example", async () => {
    await open({ expression: "1", rows: '{"n": 2}' });
    await replaceText("Expression", "n * 21");
    await choose("Maps");
    await results().toHaveLength(2);
    await page.goBack();
    await typed("Expression").toBe("n * 21");
    await results().toEqual(["42"]);
    await page.goForward();
    await text("#lesson").toContain("MAP");
  });

  test("rows that are too long for the link outlast a reload, and a link without them says so", async () => {
    await open({ expression: "id", schema: "id INT" });
    await dropFile(rowsOf(2400));
    await text("#count").toBe("first 100 of 2,400 rows");
    await page.reload();
    await text("#count").toBe("first 100 of 2,400 rows");
    await replaceText("Schema", "id INT");
    await expect.poll(() => page.url()).toContain("schema=");
    const link = page.url();
    await page.goto("about:blank");
    await page.goto(link);
    await text("#link-note").toContain("Drop the file here again");
    await text("#count").toBe("0 rows");
    await results().toEqual([]);
  });

  test("a statement of one column shows its value, as eval prints it", async () => {
    await open({ expression: "SELECT zip_with(array(1, 2), array(3, 4), (x, y) -> x + y)" });
    await results().toEqual(["[4,6]"]);
    await text("#type").toBe("ARRAY<INT>");
  });

  test("an example's schema stays for its own rows, and goes when others take their place", async () => {
    await open({ expression: "1" });
    await choose("Exact numbers");
    await replaceText("Expression", "price * 1000");
    await editor("Rows").press("ControlOrMeta+End");
    await page.keyboard.insertText('\n{"price": 1}');
    await results().toEqual(["100.00", "19990.00", "1000.00"]);
    await editor("Rows").press("ControlOrMeta+a");
    await page.keyboard.insertText('{"price": 0.004}');
    await results().toEqual(["4.0"]);
    await typed("Schema").toBe("price DOUBLE");
  });

  test("slow work shows a sign of itself, and fades the old results", async () => {
    await open({ expression: "id", rows: rowsOf(100) });
    await results().toHaveLength(100);
    await replaceText("Expression", "aggregate(sequence(1, 60000), '', (s, x) -> md5(s || x || id))");
    await text("#working").toBe("Working…");
    expect(await page.locator("#results-panel .scroller").evaluate((old) => getComputedStyle(old).opacity)).toBe("0.4");
    await replaceText("Expression", "-id");
    await results().toContain("-100");
    await text("#working").toBe("");
  });

  test("a row that fails after the first hundred is counted, shown and traced", async () => {
    await open({ expression: "10 / (id - 150)", rows: rowsOf(300) });
    await text("#count").toBe("first 100 of 300 rows, 1 failed");
    await page.getByRole("button", { name: "Trace row 150" }).click();
    await text("#trace").toMatch(/failed DIVIDE_BY_ZERO.*id - 150 0/);
  });

  test("a long result can be seen whole", async () => {
    await open({ expression: "sequence(1, 2000)" });
    await page.getByRole("button", { name: "Show all" }).click();
    await results().toEqual([expect.stringMatching(/^\[1,2,.*,1999,2000\]$/)]);
  });

  test("an empty expression is no fault", async () => {
    await open({ expression: "1" });
    await results().toEqual(["1"]);
    await replaceText("Expression", "");
    await text("#trace-message").toContain("Type an expression");
    await results().toEqual([]);
    await text("#expression-fault").toBe("");
  });

  test("objects are read as jq prints them", async () => {
    await open({ expression: "s", rows: '{\n  "s": "a}"\n}\n{}\n{\n  "s": "b\\"{"\n}\n' });
    await results().toEqual(['"a}"', "null", '"b\\"{"']);
  });

  test("the trace is of the row that is picked, and each step lights up its text", async () => {
    await open({ expression: "1" });
    await choose("Why NULL?");
    await expect.poll(() => step("prices[it.sku]").textContent()).toContain("NULL the NULL began here");
    await step("prices[it.sku]").click();
    await lit().toSatisfy((parts) => parts.join("") === "prices[it.sku]");
    expect(await page.locator("#trace-excerpt .lit").isVisible()).toBe(width < 600);
    await page.keyboard.press("Tab");
    await lit().toEqual(["prices"]);
    await page.locator("#results tr").last().click();
    await texts("#trace .result").toContain("13.5");
    await page.getByRole("spinbutton", { name: "Row" }).fill("1");
    await texts("#trace .remark").toHaveLength(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });

  test("a script has its own table and zone, and is traced into its functions", async () => {
    const expression = `SET TIME ZONE '+09:00'; CREATE TABLE t (seen TIMESTAMP);
      CREATE FUNCTION late(at TIMESTAMP) RETURN hour(at) > 20; SELECT late(seen) FROM t`;
    await open({ expression, rows: '{"seen": "2024-01-01T13:00:00Z"}' });
    await results().toEqual(["true"]);
    await step("hour(at)").hover();
    await lit().toSatisfy((parts) => parts.join("") === "hour(at)");
    await texts(".cm-lintRange-error").toEqual([]);
  });

  test("a warning is underlined, and told", async () => {
    await open({ expression: "amount > 5 vip", rows: '{"amount": 6, "vip": false}' });
    await texts(".cm-lintRange-warning").toEqual(["vip"]);
    await text("#warnings").toContain("only an alias");
    await results().toEqual(["true"]);
  });

  test("Enter after IS NOT NULL makes a new line", async () => {
    await open({ expression: "1", rows: '{"id": 1}' });
    await results().toEqual(["1"]);
    await replaceText("Expression", "");
    await page.keyboard.type("id IS NOT NULL");
    await texts(".cm-completionLabel").toContain("nullif");
    await page.waitForTimeout(200);
    await page.keyboard.press("Enter");
    await typed("Expression").toBe("id IS NOT NULL\n");
  });

  test("Enter after a table's alias makes a new line, and the alias completes its columns", async () => {
    await open({ expression: "1", rows: '{"id": 1}' });
    await results().toEqual(["1"]);
    await replaceText("Expression", "");
    await page.keyboard.type("SELECT id FROM orders o");
    await texts(".cm-completionLabel").toContain("octet_length");
    await page.waitForTimeout(200);
    await page.keyboard.press("Enter");
    await page.keyboard.type("WHERE o.");
    await typed("Expression").toBe("SELECT id FROM orders o\nWHERE o.");
    await texts(".cm-completionLabel").toEqual(["id"]);
  });

  test("the description of a completion does not cover the list", async () => {
    await open({ expression: "1" });
    await results().toEqual(["1"]);
    await replaceText("Expression", "");
    await page.keyboard.type("array_");
    await text(".cm-completionInfo").toMatch(/\w/);
    await page.waitForTimeout(200);
    const list = await page.locator(".cm-tooltip-autocomplete ul").boundingBox();
    const info = await page.locator(".cm-completionInfo").boundingBox();
    const isBeside = info.x >= list.x + list.width - 1 || info.x + info.width <= list.x + 1;
    expect(isBeside || info.y >= list.y + list.height - 1).toBe(true);
    expect(info.x + info.width).toBeLessThanOrEqual(width);
  });
});
