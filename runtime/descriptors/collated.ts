/** STRING COLLATE. It differs from STRING only in its order and its key: even Spark's hashes take just its bytes. */

import { readCollated } from "../boundary/read-plain.js";
import { collatedOrdering, collationNamed, foldedKey } from "../collations/collation.js";
import { keyByOrder } from "../collections/ordered-table.js";
import { prepared } from "../prepared.js";
import { type CollatedType, INDETERMINATE } from "../types.js";
import type { Descriptor } from "./descriptor.js";
import { string } from "./simple.js";

export function collatedString({ collation: name }: CollatedType): Descriptor {
  const collation = prepared(collationNamed, name);
  const order = prepared(collatedOrdering, collation);
  return {
    ...string(),
    name: `string collate ${name}`,
    read: () => readCollated,
    order: name === INDETERMINATE ? undefined : order,
    key: name.startsWith("UTF8") ? prepared(foldedKey, collation) : prepared(keyByOrder, order),
  };
}
