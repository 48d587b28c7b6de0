import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { utf8Decoder, utf8Encoder } from "../../runtime/text/utf8-coders.js";
import { agree } from "../support/property.js";

const coders = () => ({ encoder: utf8Encoder(), lenient: utf8Decoder(false), strict: utf8Decoder(true) });

const host = coders();
vi.stubGlobal("TextEncoder", undefined);
vi.stubGlobal("TextDecoder", undefined);
const own = coders();
vi.unstubAllGlobals();

test("without the host's coders, our own stand in", () => {
  expect(own.encoder).not.toBeInstanceOf(TextEncoder);
  expect(own.strict).not.toBeInstanceOf(TextDecoder);
});

const encoding =
  ({ encoder }) =>
  (units) => {
    const room = new Uint8Array(units.length * 3);
    return room.subarray(0, encoder.encodeInto(String.fromCharCode(...units), room).written);
  };

const unit = fc.oneof(fc.nat(0xffff), fc.nat(0x900), fc.integer({ min: 0xd800, max: 0xdfff }));
agree("our encoder gives the host's bytes, for lone surrogates too", [fc.array(unit)], encoding(own), encoding(host));

const decoding =
  ({ lenient, strict }) =>
  (codes) => {
    const bytes = Uint8Array.from(codes);
    try {
      return { valid: strict.decode(bytes) };
    } catch {
      return { mended: lenient.decode(bytes) };
    }
  };

const EDGES = [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
const codes = fc.array(fc.oneof(fc.constantFrom(...EDGES), fc.nat(255)));
agree("our decoder refuses and replaces the bytes that the host's does", [codes], decoding(own), decoding(host));
