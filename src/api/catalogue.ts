import { BITS } from "../families/bits.js";
import { CIPHERS } from "../families/ciphers.js";
import { ARITHMETIC } from "../families/core/arithmetic.js";
import { ARRAYS } from "../families/core/arrays.js";
import { COLLATIONS } from "../families/core/collations.js";
import { COLLECTIONS } from "../families/core/collections.js";
import { CONDITIONALS } from "../families/core/conditionals.js";
import { CONVERSIONS } from "../families/core/conversions.js";
import { GENERATORS } from "../families/core/generators.js";
import { LAMBDAS } from "../families/core/lambdas.js";
import { MAPS } from "../families/core/maps.js";
import { PREDICATES } from "../families/core/predicates.js";
import { STRUCTS } from "../families/core/structs.js";
import { CSV_FUNCTIONS } from "../families/csv.js";
import { DATETIMES } from "../families/dates/family.js";
import { HASHES } from "../families/hashes.js";
import { JSON_FUNCTIONS } from "../families/json.js";
import { MATHS } from "../families/maths/family.js";
import { PATTERNS } from "../families/patterns.js";
import { MISCELLANY } from "../families/random.js";
import { STRINGS } from "../families/strings/family.js";
import { URLS } from "../families/urls.js";
import { VARIANTS } from "../families/variants.js";
import { VECTORS } from "../families/vectors.js";
import { XML_FUNCTIONS } from "../families/xml.js";
import { XPATHS } from "../families/xpath.js";
import type { Entry } from "../language/functions/entry.js";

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
