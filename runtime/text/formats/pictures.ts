/** Number pictures, such as `S$9,999.00`, for `to_number` and `to_char`. */
import { fail, quoted } from "../../errors.js";
import { spend } from "../../limits.js";
import { negate, toLong } from "../../numbers/long.js";
import type { Long } from "../../values.js";
import { withAsciiDigits } from "../code-points.js";
import { trimSpaces } from "../slices.js";
import { digitsOfExact, splitDigits } from "./digits.js";

type PictureSign = "S" | "MI" | undefined;

/** Plain data, so that it can be a setting. */
export interface Picture {
  readonly text: string;
  readonly leadingSign: PictureSign;
  readonly hasDollar: boolean;
  /** The groups of digits before the point. One that starts with 0 is always full. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  readonly precision: number;
  readonly scale: number;
  readonly trailingSign: PictureSign;
  /** A negative number stands in angle brackets. */
  readonly hasBrackets: boolean;
}

const PICTURE = /^(S|MI)?(\$)?([09]+(?:[,G][09]+)*)?(?:([.D])([09]*))?(?:(S|MI)|(PR))?$/;

export function parsePicture(text: string): Picture {
  const match = PICTURE.exec(text.toUpperCase());
  const [, leadingSign, dollar, whole, point, fraction = "", trailingSign, brackets] = match ?? [];
  const groups = whole?.split(/[,G]/) ?? [];
  const precision = groups.join("").length + fraction.length;
  if (precision === 0 || (leadingSign && leadingSign === trailingSign)) {
    const order = "a sign (S or MI), $, digits (0 or 9) with commas between, a point, digits, a sign or PR";
    fail(
      "INVALID_FORMAT.UNEXPECTED_TOKEN",
      `${quoted(text)} is not a number format. One needs a digit, and has in order any of: ${order}.`,
    );
  }
  return {
    text,
    leadingSign: leadingSign as PictureSign,
    hasDollar: dollar !== undefined,
    groups,
    hasPoint: point !== undefined,
    precision,
    scale: fraction.length,
    trailingSign: trailingSign as PictureSign,
    hasBrackets: brackets !== undefined,
  };
}

/** White space may stand among the digits, and nowhere else. */
const NUMBER = /^(<?)([+-]?)(\$?)([\d,\s]*)(?:\.([\d\s]*))?([+-]?)(>?)$/;

function allows(sign: PictureSign, written: string): boolean {
  return written === "" || sign === "S" || (sign === "MI" && written === "-");
}

/** The groups are matched from the right. */
function fitsGroups(whole: string, groups: readonly string[]): boolean {
  const written = whole.split(",");
  const missing = groups.length - written.length;
  const fits = (group: string, i: number): boolean => {
    const { length } = written[i - missing] ?? "";
    return group[0] === "0" ? length === group.length : length <= group.length;
  };
  return missing >= 0 && groups.every(fits);
}

function readPictured(text: string, picture: Picture): Long | undefined {
  spend(picture.text.length);
  const match = NUMBER.exec(text) ?? NUMBER.exec(withAsciiDigits(text));
  if (!match) return undefined;
  const [, open, leading, dollar, before, after, trailing, close] = match;
  const whole = before.replace(/\s/g, "");
  const fraction = after?.replace(/\s/g, "") ?? "";
  const digits = whole.replaceAll(",", "") + fraction;
  const symbolsFit =
    open.length === close.length &&
    (picture.hasBrackets || !open) &&
    allows(picture.leadingSign, leading) &&
    allows(picture.trailingSign, trailing) &&
    picture.hasDollar === (dollar !== "");
  if (digits === "" || !symbolsFit) return undefined;
  const wholeFits = picture.groups.length === 0 ? before === "" : fitsGroups(whole, picture.groups);
  const pointFits = after === undefined || (picture.hasPoint && (picture.scale > 0 || after === ""));
  if (!wholeFits || !pointFits || fraction.length > picture.scale) return undefined;
  const unscaled = toLong(BigInt(digits + "0".repeat(picture.scale - fraction.length)));
  const minuses = Number(open !== "") + Number(leading === "-") + Number(trailing === "-");
  return minuses % 2 === 1 ? negate(unscaled) : unscaled;
}

export function parsePictured(text: string, picture: Picture): Long {
  return (
    readPictured(text, picture) ??
    fail("INVALID_FORMAT.MISMATCH_INPUT", `${quoted(text)} does not fit the format ${quoted(picture.text)}.`)
  );
}

/** The whole digits, which are padded with spaces, set in their groups. A comma with no digit before it is a space. */
function fillGroups(whole: string, groups: readonly string[]): string {
  let text = "";
  let start = 0;
  let separator = "";
  for (const group of groups) {
    const part = whole.slice(start, start + group.length);
    const filled = group[0] === "0" ? part.replaceAll(" ", "0") : part;
    text += separator + filled;
    separator = /\d$/.test(filled) ? "," : " ";
    start += group.length;
  }
  return text;
}

/** A sign stands against the number, and the padding outside it. */
function withSignAfter(text: string, sign: string): string {
  return sign.trim() === "" ? text + sign : (trimSpaces(text, "end") + sign).padEnd(text.length + 1);
}

function withSignBefore(text: string, sign: string): string {
  return sign.trim() === "" ? sign + text : (sign + trimSpaces(text, "start")).padStart(text.length + 1);
}

function signFor(sign: PictureSign, isNegative: boolean): string {
  if (!sign) return "";
  if (isNegative) return "-";
  return sign === "S" ? "+" : " ";
}

export function formatPictured(unscaled: Long, picture: Picture, scale: number): string {
  spend(picture.text.length);
  const isNegative = unscaled < 0;
  const [whole, fraction] = splitDigits(digitsOfExact(unscaled, scale));
  const room = picture.precision - picture.scale;
  // Nothing is rounded: a number with too many digits on either side is all #.
  const fits = whole.length <= room && fraction.length <= picture.scale;
  const dollar = picture.hasDollar ? "$" : "";
  const padded = fits ? whole.padStart(room) : "#".repeat(room);
  let text = dollar + fillGroups(padded, picture.groups);
  text = withSignBefore(text, signFor(picture.leadingSign, isNegative));
  if (picture.hasBrackets && isNegative) text = withSignBefore(text, "<");
  if (picture.hasPoint) {
    const decimals = fits ? fraction.padEnd(picture.scale, "0") : "#".repeat(picture.scale);
    if (text.endsWith(" ")) text = `${text.slice(0, -1)}0`;
    text += decimals ? `.${decimals}` : " ";
  }
  if (picture.hasBrackets) return withSignAfter(text, isNegative ? ">" : "  ");
  return withSignAfter(text, signFor(picture.trailingSign, isNegative));
}
