/** What a visitor does on the playground's page. */
import { DEFAULTS, type PageState, toFragment } from "../../src/playground/state.js";
import { address, editor, page, texts } from "./served-page.js";

export const open = (state: Partial<PageState>) =>
  page.goto(address + toFragment({ ...DEFAULTS, expression: "", rows: "", ...state }));

export const results = () => texts("#results td:last-child");

export async function dropFile(content: string) {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "rows.json"));
    return transfer;
  }, content);
  await editor("Rows").dispatchEvent("drop", { dataTransfer });
}
