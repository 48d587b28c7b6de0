import { ARITHMETIC } from "./arithmetic.js";
import { ARRAYS } from "./arrays.js";
import { BITS } from "./bits.js";
import { CIPHERS } from "./ciphers.js";
import { COLLATIONS } from "./collations.js";
import { COLLECTIONS } from "./collections.js";
import { CONDITIONALS } from "./conditionals.js";
import { CONVERSIONS } from "./conversions.js";
import { CSV_FUNCTIONS } from "./csv.js";
import { DATETIMES } from "./datetimes.js";
import type { Entry } from "./entry.js";
import { GENERATORS } from "./generators.js";
import { HASHES } from "./hashes.js";
import { JSON_FUNCTIONS } from "./json.js";
import { LAMBDAS } from "./lambdas.js";
import { MAPS } from "./maps.js";
import { MATHS } from "./maths.js";
import { MISCELLANY } from "./miscellany.js";
import { PATTERNS } from "./patterns.js";
import { PREDICATES } from "./predicates.js";
import { STRINGS } from "./strings.js";
import { STRUCTS } from "./structs.js";
import { URLS } from "./urls.js";
import { VARIANTS } from "./variants.js";
import { VECTORS } from "./vectors.js";
import { XML_FUNCTIONS } from "./xml.js";
import { XPATHS } from "./xpath.js";

/** Every function and operator, by the heading that the reference lists it under. */
export const FAMILIES: Readonly<Record<string, readonly Entry[]>> = {
  Lambdas: LAMBDAS,
  Arrays: ARRAYS,
  Maps: MAPS,
  Structs: STRUCTS,
  Collections: COLLECTIONS,
  Conditionals: CONDITIONALS,
  Predicates: PREDICATES,
  Arithmetic: ARITHMETIC,
  Mathematics: MATHS,
  Bits: BITS,
  Vectors: VECTORS,
  Conversions: CONVERSIONS,
  Strings: STRINGS,
  Patterns: PATTERNS,
  Collations: COLLATIONS,
  "Dates and times": DATETIMES,
  JSON: JSON_FUNCTIONS,
  Variants: VARIANTS,
  CSV: CSV_FUNCTIONS,
  XML: XML_FUNCTIONS,
  XPath: XPATHS,
  URLs: URLS,
  Hashes: HASHES,
  Ciphers: CIPHERS,
  Generators: GENERATORS,
  Miscellany: MISCELLANY,
};

export const CATALOGUE: ReadonlyMap<string, Entry> = new Map(
  Object.values(FAMILIES).flatMap((entries) =>
    entries.flatMap((entry) => entry.names.map((name) => [name, entry] as const)),
  ),
);
