/** `firesteel/editor` as anyone would embed it, on the page of examples/user-rules. */
import { beforeEach, test } from "vitest";
import { address, hoverOver, page, replaceText, servePage, text, texts } from "./served-page.js";

servePage("examples/user-rules/serve.mjs");
beforeEach(async () => void (await page.goto(address)));

const underlined = (wanted: string) => texts(".cm-lintRange-error").toSatisfy((parts) => parts.join("") === wanted);

test("a rule shows the fields that it reads, and its verdicts", async () => {
  await texts("#fields li").toEqual(["country", "items.qty"]);
  await texts("#verdicts li").toEqual(["Alva: alert", "Nils: quiet"]);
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
  await texts("#verdicts li").toEqual(["Alva: quiet", "Nils: alert"]);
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
