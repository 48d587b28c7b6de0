/** The names of collations: UTF8_BINARY, UTF8_LCASE, UNICODE or a locale, and then modifiers such as `_CI`. */
import { fail, quoted, type Span } from "../../../runtime/errors.js";
import { collatedType, type DataType } from "../../../runtime/types.js";
import type { Tokens } from "./tokens.js";

/** The collations that have no modifier, as Spark's function `collations` lists them. */
const BASES = `
  UTF8_BINARY UTF8_LCASE UNICODE af am ar ar_SAU as az be bg blo bn bo br bs bs_Cyrl ca ceb chr cs cy da de de_AUT dsb
  dz ee el en en_USA eo es et fa fa_AFG ff ff_Adlm fi fil fo fr fr_CAN fy ga gl gu ha haw he he_ISR hi hr hsb hu hy id
  id_IDN ig is it ja ka kk kk_Arab kl km kn ko kok ku ky lb lij lkt ln lo lt lv mk ml mn mr ms mt my nb nb_NOR ne nl nn
  no nso om or pa pa_Guru pa_Guru_IND pl ps pt ro ru sa se si sk sl smn sq sr sr_Cyrl sr_Cyrl_BIH sr_Cyrl_MNE
  sr_Cyrl_SRB sr_Latn sr_Latn_BIH sr_Latn_SRB st sv sw ta te th tk tn to tr ug uk ur uz vi wae wo xh yi yo zh zh_Hans
  zh_Hans_CHN zh_Hans_SGP zh_Hant zh_Hant_HKG zh_Hant_MAC zh_Hant_TWN zu
`;

const NAME = /^(?:SYSTEM\.BUILTIN\.)?(\w+?)((?:_(?:[CA][SI]|RTRIM)){0,3})$/;

/** STRING in the collation of this name, which may be in any letter case and have its modifiers in any order. */
export function stringIn(name: string, span?: Span): DataType {
  const [, written, suffix = ""] = NAME.exec(name.toUpperCase()) ?? [];
  const base = written && BASES.split(/\s+/).find((each) => each.toUpperCase() === written);
  // Case, accents and trimming are each given at most once, and a UTF8 collation has only the last.
  const isRepeated = /(_.).*\1/.test(suffix);
  const isMisplaced = base?.startsWith("UTF8") && /_[CA]/.test(suffix);
  if (!base || isRepeated || isMisplaced) {
    const examples = "UTF8_LCASE, UNICODE, UNICODE_CI_AI, de_CI and UTF8_BINARY_RTRIM";
    fail("COLLATION_INVALID_NAME", `There is no collation named ${quoted(name)}. Some names are ${examples}.`, span);
  }
  const modifiers = ["_CI", "_AI", "_RTRIM"].filter((modifier) => suffix.includes(modifier));
  return collatedType(base + modifiers.join(""));
}

/** The name after COLLATE, as it is written. */
export function parseCollation(tokens: Tokens): string {
  return tokens.path().join(".");
}
