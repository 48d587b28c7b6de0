/** Each short path for arrays and maps, beside the general rule. */

import fc from "fast-check";
import { indexArray } from "../../../runtime/collections/array-index.js";
import { mergeMaps, mergeMapsInPlace } from "../../../runtime/collections/maps.js";
import * as sets from "../../../runtime/collections/sets.js";
import { sortArray } from "../../../runtime/collections/sorting.js";
import { distinctElements, positionOf, unionOfArrays } from "../../../runtime/compatibility.js";
import { identityOf } from "../../../runtime/keys.js";
import { arrayOrdering, compareDoubles, comparePlain, compareStrings } from "../../../runtime/ordering.js";
import { agree, textOf } from "../../support/property.js";

/** The values of some types, each with its order. */
const TYPES = [
  [fc.integer({ min: -30, max: 30 }), comparePlain],
  [fc.integer(), comparePlain],
  [fc.constantFrom(0, 1, 2 ** 32, 2 ** 32 + 1, 2n ** 60n, 2n ** 70n, 2n ** 71n), comparePlain],
  [fc.constantFrom(0, -0, 1, 1.5, -2, NaN, Infinity), compareDoubles],
  [fc.double({ noNaN: true }), compareDoubles],
  [textOf("ab\uffff😀", 2), compareStrings],
  [fc.array(fc.nat(2), { maxLength: 2 }), arrayOrdering(comparePlain)],
];

/** Two arrays of one type, short or long, with or without NULLs, and the type's order. */
const pairs = fc
  .tuple(fc.constantFrom(...TYPES), fc.constantFrom(5, 40, 300), fc.boolean())
  .chain(([[values, compare], maxLength, hasNull]) => {
    const array = fc.array(hasNull ? fc.option(values) : values, { maxLength, size: "max" });
    return fc.record({ left: array, right: array, compare: fc.constant(compare) });
  });

const OF_TWO = [unionOfArrays, sets.intersectionOfArrays, sets.differenceOfArrays, sets.arraysOverlap];
const asSets =
  (keyOf) =>
  ({ left, right }) => [distinctElements(left, keyOf), ...OF_TWO.map((kernel) => kernel(left, right, keyOf))];

// With a key function, values go through a `Set` and a `Map`.
agree(
  "scanned arrays and tables of integers give the sets that hashing does",
  [pairs],
  asSets(undefined),
  asSets(identityOf),
);

agree(
  "an index, however often it is searched, finds what the type's order does",
  [pairs],
  ({ left, right, compare }) => {
    const index = indexArray(right);
    return left
      .filter((value) => value !== null)
      .map((value) => [positionOf(index, value, compare), positionOf(right, value, compare)]);
  },
  ({ left, right, compare }) =>
    left
      .filter((value) => value !== null)
      .map((value) => Array(2).fill(right.findIndex((other) => other !== null && compare(other, value) === 0) + 1)),
);

agree(
  "short arrays and numbers are sorted as the host's stable sort does it",
  [pairs, fc.boolean(), fc.boolean()],
  ({ left, compare }, ascending, nullsFirst) => sortArray(left, ascending, nullsFirst, compare),
  ({ left, compare }, ascending, nullsFirst) =>
    left.toSorted((a, b) => {
      if (a === null || b === null) return (nullsFirst ? 1 : -1) * (Number(b === null) - Number(a === null));
      return ascending ? compare(a, b) : compare(b, a);
    }),
);

const entries = fc.array(fc.tuple(fc.nat(12), fc.nat()), { maxLength: 4 });
const merging = (kernel) => (lists, picks, rule) => {
  const maps = lists.map((list) => new Map(list));
  return [...kernel([maps[0], ...picks.map((pick) => maps[pick]), rule])];
};

agree(
  "maps are merged in place as into a new map, also with themselves",
  [
    fc.tuple(entries, entries, entries),
    fc.array(fc.nat(2), { maxLength: 3 }),
    fc.constantFrom("EXCEPTION", "LAST_WIN"),
  ],
  merging(mergeMapsInPlace),
  merging(mergeMaps),
);
