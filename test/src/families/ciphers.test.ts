import { createDecipheriv } from "node:crypto";
import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";

const KEY = "0123456789abcdef";

describe.each(["codegen", "interpreter", "cross-check"] as const)("on %s", (backend) => {
  test.each(["GCM", "CBC"])("an IV of %s is drawn anew for each call, element and row", (mode) => {
    const call = `hex(aes_encrypt('flint', '${KEY}', '${mode}'))`;
    const f = compile(`concat(array(${call}, ${call}), transform(array(1, 2), x -> ${call}))`, { backend });
    expect(new Set([f({}), f({}), f({})].flat()).size).toBe(12);
  });

  test("another implementation decrypts a message with a random IV", () => {
    const message = compile(`aes_encrypt('flint', '${KEY}')`, { backend })({}) as Uint8Array;
    const decipher = createDecipheriv("aes-128-gcm", KEY, message.subarray(0, 12)).setAuthTag(message.subarray(-16));
    expect(`${decipher.update(message.subarray(12, -16))}${decipher.final()}`).toBe("flint");
  });

  test.each(["GCM", "CBC", "ECB"])("%s takes bytes at any offset in a buffer, and leaves them unchanged", (mode) => {
    const buffer = Uint8Array.from({ length: 60 }, (_, i) => i);
    const row = { bytes: buffer.subarray(1, 38), key: buffer.subarray(41, 57) };
    const expression = `aes_decrypt(aes_encrypt(bytes, key, '${mode}'), key, '${mode}')`;
    expect(compile(expression, { schema: "bytes BINARY, key BINARY", backend })(row)).toEqual(row.bytes);
    expect(buffer.every((byte, i) => byte === i)).toBe(true);
  });
});

test("a message does not quote the key", () => {
  const f = compile("aes_encrypt('flint', key)", { schema: "key STRING" });
  expect(() => f({ key: "hunter2" })).toThrow(/^An AES key must have 16, 24 or 32 bytes, but has 7\.\n/);
});
