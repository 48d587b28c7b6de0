import { bits } from "../../families/bits.js";
import { ciphers } from "../../families/ciphers.js";
import { csv } from "../../families/csv.js";
import { dates } from "../../families/dates/family.js";
import { hashes } from "../../families/hashes.js";
import { json } from "../../families/json.js";
import { maths } from "../../families/maths/family.js";
import { patterns } from "../../families/patterns.js";
import { random } from "../../families/random.js";
import { strings } from "../../families/strings/family.js";
import { urls } from "../../families/urls.js";
import { variants } from "../../families/variants.js";
import { vectors } from "../../families/vectors.js";
import { xml } from "../../families/xml.js";
import { xpath } from "../../families/xpath.js";
import { type CompileOptions, OPTION_NAMES } from "./options.js";

/** The families beyond the core, by the names under which `firesteel/core` exports them. */
export const EVERY_FAMILY = {
  strings,
  patterns,
  dates,
  maths,
  bits,
  vectors,
  json,
  variants,
  csv,
  xml,
  xpath,
  urls,
  hashes,
  ciphers,
  random,
};

const FAMILIES = Object.values(EVERY_FAMILY);

/** The options as every entry point but `firesteel/core` reads them: without `families`, they have all. */
export function withEveryFamily<Given extends Pick<CompileOptions, "families">>(options: Given): Given {
  // What is no object is refused where options are checked.
  if (typeof options !== "object" || options === null || options.families !== undefined) return options;
  const copy = { families: undefined, ...options };
  for (const name of OPTION_NAMES) {
    // A spread leaves out what is inherited, such as a getter of a class.
    if (name in options) Reflect.set(copy, name, Reflect.get(options, name));
  }
  return Object.assign(copy, { families: FAMILIES });
}
