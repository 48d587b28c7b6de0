import fc from "fast-check";
import { expect, test } from "vitest";
import { BIGINT, DATE, DOUBLE, INT } from "../../../../runtime/types.js";
import { cellReader, cellTyper } from "../../../../src/io/formats/csv/cells.js";
import { plainReader } from "../../../../src/io/formats/csv/plain-cells.js";
import { widerTextType } from "../../../../src/io/formats/text-types.js";
import { marred, textOf } from "../../../support/property.js";

const reading = { timeZone: "UTC" };
const digits = textOf("0012345678999", 17);
const numbers = fc.tuple(fc.constantFrom("", "-"), digits, fc.constantFrom("", ".", ","), textOf("01259", 5));
const dates = fc.stringMatching(/^[012]\d{3}-[01]\d-[0-3]\d$/);

test.for([INT, BIGINT, DOUBLE, DATE])(
  "a cell that is read from its bytes has the general value and type: $kind",
  (type) => {
    const texts = marred(type === DATE ? dates : numbers.map((parts) => parts.join("")), "-+.,e 1");
    let taken = 0;
    const property = fc.property(texts, fc.constantFrom(undefined, ".", ","), (text, decimalMark) => {
      const value = plainReader(type, { decimalMark }, reading)(Buffer.from(`1${text}1`), 1, text.length + 1);
      if (Number.isNaN(value)) return;
      taken++;
      expect(value).toBe(cellReader(type, { decimalMark }, reading)(text));
      expect(widerTextType(type, cellTyper({ decimalMark }, reading)(text))).toEqual(type);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
    expect(taken).toBeGreaterThan(200);
  },
);
