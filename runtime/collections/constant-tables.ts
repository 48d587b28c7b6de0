/** Looking up the rows of a constant table. */

import { fail } from "../errors.js";
import { identityOf, type KeyFunction } from "../keys.js";
import { STEPS_PER_ENTRY, spend } from "../limits.js";
import type { Value } from "../values.js";

type RowsByKey = ReadonlyMap<Value, readonly Value[]>;

const NO_ROWS: readonly Value[] = [];

/** `keys` has the key of each row. A NULL key equals no other, so its row is left out. */
export function indexRows(rows: readonly Value[], keys: readonly Value[], keyOf: KeyFunction = identityOf): RowsByKey {
  spend(rows.length * STEPS_PER_ENTRY);
  const index = keyOf.newTable?.<Value[]>() ?? new Map<Value, Value[]>();
  for (const [i, row] of rows.entries()) {
    if (keys[i] === null) continue;
    const key = keyOf(keys[i]);
    const group = index.get(key);
    if (group) group.push(row);
    else index.set(key, [row]);
  }
  return index;
}

export function rowsWithKey(key: Value, index: RowsByKey, keyOf: KeyFunction = identityOf): readonly Value[] {
  return key === null ? NO_ROWS : (index.get(keyOf(key)) ?? NO_ROWS);
}

/** What a subquery gives where one row is wanted. It is NULL if there is none. */
export function onlyRow(rows: readonly Value[], errorClass: string): Value {
  if (rows.length > 1) fail(errorClass, `This query may give one row at most, and gives ${rows.length}.`);
  return rows[0] ?? null;
}
