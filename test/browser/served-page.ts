/** A page that a Node.js program serves, opened afresh for each test of a file. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { launchBrowser } from "./browser.js";

export let address: string;
export let page: Page;

/** The program prints its address. A test fails on an uncaught error, or on a request to any other place. */
export function servePage(...program: string[]) {
  let server: ChildProcessWithoutNullStreams;
  let browser: Browser;
  let surprises: string[];

  beforeAll(async () => {
    server = spawn(process.execPath, program);
    const [greeting] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
    address = /http:\S+/.exec(greeting)?.[0] ?? expect.fail(String(greeting));
    browser = await launchBrowser();
  });

  afterAll(async () => {
    server.kill();
    await browser?.close();
  });

  beforeEach(async () => {
    page = await browser.newPage();
    surprises = [];
    page.on("pageerror", (error) => surprises.push(error.message));
    page.on("request", (request) => request.url().startsWith(address) || surprises.push(request.url()));
  });

  afterEach(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
}

export const editor = (name: string) => page.getByRole("textbox", { name, exact: true });
export const texts = (selector: string) => expect.poll(() => page.locator(selector).allTextContents());
export const text = (selector: string) => expect.poll(() => page.locator(selector).textContent());

/** It selects by the editor's own key, since CodeMirror may undo a selection that `fill` makes as the editor gets the focus. */
export async function replaceText(name: string, replacement: string) {
  await editor(name).press("ControlOrMeta+a");
  await page.keyboard.press("Backspace");
  if (replacement !== "") await page.keyboard.insertText(replacement);
}

/** Moves the pointer to the first letter of the last place in the editor that has this word. */
export async function hoverOver(name: string, word: string) {
  const { x, y, width, height } = await editor(name).evaluate((content, sought) => {
    const [walker, range] = [document.createTreeWalker(content, NodeFilter.SHOW_TEXT), new Range()];
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const at = node.textContent.lastIndexOf(sought);
      if (at < 0) continue;
      range.setStart(node, at);
      range.setEnd(node, at + 1);
    }
    return range.getBoundingClientRect().toJSON();
  }, word);
  await page.mouse.move(x + width / 2, y + height / 2);
}

export const SCREENS = [
  { screen: "a desk's screen", width: 1280, height: 800 },
  { screen: "a phone", width: 360, height: 740 },
];

/** The text of an editor, with its line breaks. */
export const typed = (name: string) =>
  expect.poll(async () => (await editor(name).locator(".cm-line").allTextContents()).join("\n"));
