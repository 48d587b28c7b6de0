import fc from "fast-check";
import { RunReader } from "../../../../src/io/formats/parquet/runs.js";
import { agree } from "../../../support/property.js";

const runs = fc.array(fc.tuple(fc.integer({ min: 1, max: 12 }), fc.nat(255)), {
  minLength: 1,
  maxLength: 40,
  size: "max",
});
const inPieces = (values, step) =>
  Array.from({ length: Math.ceil(values.length / step) }, (_, i) => values.slice(i * step, (i + 1) * step));
const valuesOf = (list) => list.flatMap(([length, value]) => Array(length).fill(value));

agree(
  "short runs give their values and the greatest of them, and nothing is written past the end",
  [runs, fc.integer({ min: 1, max: 60 })],
  (list, step) => {
    const reader = new RunReader(Uint8Array.from(list.flatMap(([length, value]) => [2 * length, value])), 8);
    return inPieces(valuesOf(list), step).map(({ length }) => {
      const into = new Int32Array(length + 1).fill(-1);
      return [reader.read(into, 0, length), ...into];
    });
  },
  (list, step) => inPieces(valuesOf(list), step).map((piece) => [Math.max(...piece), ...piece, -1]),
);
