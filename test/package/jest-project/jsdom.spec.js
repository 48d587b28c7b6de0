/**
 * Jest runs a test in a realm of its own, and jsdom has no TextEncoder.
 *
 * @jest-environment jsdom
 */
import { statSync } from "node:fs";
import { TextDecoder, TextEncoder } from "node:util";
import { describe, expect, jest, test } from "@jest/globals";

const LONG_TEXT = "é😀".repeat(400);

async function importWith(globals) {
  Object.assign(globalThis, globals);
  jest.resetModules();
  return import("firesteel");
}

describe.each(["codegen", "interpreter"])("on %s", (backend) => {
  test("a Date of Node's own is read", async () => {
    const { compile } = await import("firesteel");
    const stats = statSync(".");
    expect(stats.mtime).not.toBeInstanceOf(Date);
    expect(compile("year(mtime)", { schema: "mtime TIMESTAMP", backend })(stats)).toBe(stats.mtime.getUTCFullYear());
  });

  test.each([
    ["without the host's coders", { TextEncoder: undefined, TextDecoder: undefined }],
    ["with those of Node.js", { TextEncoder, TextDecoder }],
  ])("text and bytes work %s", async (_, coders) => {
    const { compile } = await importWith(coders);
    const run = (expression, s) => compile(expression, { schema: "s STRING", backend })({ s });
    expect(run("map(binary(s), 1)[x'6162']", "ab")).toBe(1);
    expect(run("map(binary(s), 1)[binary(s)]", LONG_TEXT)).toBe(1);
    expect(run("decode(binary(s), 'UTF-8')", LONG_TEXT)).toBe(LONG_TEXT);
    expect(run("binary(s)", LONG_TEXT)).toBeInstanceOf(Uint8Array);
    expect(run("md5(s)", "a")).toBe("0cc175b9c0f1b6a831c399e269772661");
  });
});
