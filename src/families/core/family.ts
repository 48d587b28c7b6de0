import type { Entry } from "../../language/functions/entry.js";
import { Family } from "../../language/functions/family.js";
import { ARITHMETIC } from "./arithmetic.js";
import { ARRAYS } from "./arrays.js";
import { BIT_OPERATORS } from "./bit-operators.js";
import { COLLATIONS } from "./collations.js";
import { COLLECTIONS } from "./collections.js";
import { COLON_PATH } from "./colon-path.js";
import { CONDITIONALS } from "./conditionals.js";
import { CONVERSIONS } from "./conversions.js";
import { GENERATORS } from "./generators.js";
import { LAMBDAS } from "./lambdas.js";
import { MAPS } from "./maps.js";
import { PATTERN_OPERATORS } from "./pattern-operators.js";
import { PREDICATES } from "./predicates.js";
import { STRUCTS } from "./structs.js";

/** What every expression has, by the heading that the reference lists it under. */
export const CORE_SECTIONS: Readonly<Record<string, readonly Entry[]>> = {
  Lambdas: LAMBDAS,
  Arrays: ARRAYS,
  Maps: MAPS,
  Structs: STRUCTS,
  Collections: COLLECTIONS,
  Conditionals: CONDITIONALS,
  Predicates: PREDICATES,
  Arithmetic: ARITHMETIC,
  "Other operators": [...PATTERN_OPERATORS, ...BIT_OPERATORS, COLON_PATH],
  Conversions: CONVERSIONS,
  Collations: COLLATIONS,
  Generators: GENERATORS,
};

export const core = new Family("Core", Object.values(CORE_SECTIONS).flat());
