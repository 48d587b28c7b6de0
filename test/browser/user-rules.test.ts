/** `firesteel/editor` as anyone would embed it, on the page of examples/user-rules. */
import { beforeEach, describe, expect, test } from "vitest";
import { address, hoverOver, page, replaceText, SCREENS, servePage, text, texts, typed } from "./served-page.js";

servePage("examples/user-rules/serve.mjs");
beforeEach(async () => void (await page.goto(address)));

const underlined = (wanted: string) => texts(".cm-lintRange-error").toSatisfy((parts) => parts.join("") === wanted);

test("a rule shows the fields that it reads, and its verdicts", async () => {
  await texts("#fields li").toEqual(["country", "items.qty"]);
  await texts("#verdicts strong").toEqual(["Alva: alert", "Nils: quiet"]);
});

test("completion offers allowed functions, columns, lambda variables and their fields", async () => {
  await replaceText("Rule", "");
  await page.keyboard.press("Control+Space");
  await texts(".cm-completionLabel").toEqual("country customer items exists forall lower sequence size".split(" "));
  await page.keyboard.type("exists(items, line -> lin");
  await texts(".cm-completionLabel").toEqual(["line"]);
  await page.keyboard.type("e.");
  await texts(".cm-completionLabel").toEqual(["qty", "sku"]);
  await page.getByRole("option", { name: "sku" }).click();
  await page.keyboard.type(" LIKE 'GIFT-%'");
  await texts("#verdicts strong").toEqual(["Alva: quiet", "Nils: alert"]);
});

test.each([
  ["contry = 'SE'", "contry", /Did you mean country/],
  ["size(items)", "size(items)", /must be BOOLEAN, but is INT/],
  ["upper(country) = 'SE'", "upper(country)", /not among those that are allowed/],
])("the fault in %s is underlined, until it is mended", async (rule, fault, reason) => {
  await replaceText("Rule", rule);
  await underlined(fault);
  await text("#error").toMatch(reason);
  await replaceText("Rule", "customer.age < 18");
  await underlined("");
});

test("the pointer shows the type of a field, and the manual of a function", async () => {
  await hoverOver("Rule", "qty");
  await text(".cm-firesteel-hover").toBe("INT");
  await hoverOver("Rule", "exists");
  await text(".cm-firesteel-hover").toMatch(/^BOOLEANexists\(.+\).+\.$/);
});

test("a rule that would run for hours is stopped", async () => {
  await replaceText("Rule", "exists(sequence(1, 100000), a -> exists(sequence(1, 100000), b -> a + b < size(items)))");
  await text("#verdicts").toContain("LIMIT_EXCEEDED");
});

describe.each(SCREENS)("on $screen", ({ width, height }) => {
  beforeEach(() => page.setViewportSize({ width, height }));

  test("each order is shown, with why it does or does not match", async () => {
    await texts("#verdicts code").toEqual([expect.stringContaining("BOLT-8"), expect.stringContaining("GIFT-50")]);
    await texts("#verdicts pre").toEqual([
      expect.stringContaining("item.qty → 250"),
      expect.stringMatching(/country != :home → false.*exists.* → skipped/s),
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });

  test("a rule that can hardly be meant is warned of", async () => {
    await replaceText("Rule", "country = NULL");
    await texts(".cm-lintRange-warning").toSatisfy((parts) => parts.join("") === "country = NULL");
    await text("#warnings").toContain("IS NULL");
  });

  test.each([
    ["Enter, in a list that nobody asked for, makes a new line", [], ["Enter"], "1 = s\n"],
    ["Tab accepts", [], ["Tab"], "1 = sequence"],
    ["Enter accepts after a move in the list", [], ["ArrowDown", "Enter"], "1 = size"],
    ["Enter accepts in a list that was asked for", ["Control+Space"], ["Enter"], "1 = sequence"],
  ])("%s", async (_, before, keys, wanted) => {
    await replaceText("Rule", "1 = ");
    for (const key of before) await page.keyboard.press(key);
    await page.keyboard.type("s");
    await texts(".cm-completionLabel").toEqual(["sequence", "size"]);
    // CodeMirror takes no key for a list that has only just opened.
    await page.waitForTimeout(200);
    for (const key of keys) await page.keyboard.press(key);
    await typed("Rule").toBe(wanted);
  });

  test("a list that was asked for at one word is not taken as asked for at the next", async () => {
    await replaceText("Rule", "");
    await page.keyboard.press("Control+Space");
    await page.keyboard.type("country AS c");
    await texts(".cm-completionLabel").toContain("customer");
    await page.waitForTimeout(200);
    await page.keyboard.press("Enter");
    await typed("Rule").toBe("country AS c\n");
  });

  test("the box under the pointer goes when the text changes", async () => {
    await replaceText("Rule", "customer.age > 1");
    await hoverOver("Rule", "age");
    await text(".cm-firesteel-hover").toBe("INT");
    await page.keyboard.type("0");
    await texts(".cm-firesteel-hover").toEqual([]);
  });
});
