/** The short path for date patterns such as `dd/MM/yyyy HH:mm`, in which each character has a fixed place. */

import { textToBytes } from "../text/utf8.js";
import type { Long } from "../values.js";
import { daysFromCivil, isValidDate, microsAt, timeAt } from "./calendar.js";
import { formatInstant } from "./iso.js";

/** The runs of letters that are always as wide as they are written, in the order of `VALUES`. */
const RUNS = ["yyyy", "MM", "dd", "HH", "mm", "ss", "SSS"];
const AT_START_OF_1970 = [1970, 1, 1, 0, 0, 0, 0];
/** The fields of the moment in hand. */
const VALUES = new Int32Array(RUNS.length);

const LITERAL = -1;
const ZERO = 48;

const ISO_FORM = "yyyy-MM-ddTHH:mm:ss.SSSSSSZ";

type LayoutPiece = string | { readonly start: number; end: number };

export interface FixedLayout {
  /** The pattern without its quotes. */
  readonly codes: Uint8Array;
  /** For each character, the field that it is a digit of, or `LITERAL`. */
  readonly fields: Int8Array;
  /** No shorter text can match. Only a fraction may have fewer digits than the pattern has letters. */
  readonly leastLength: number;
  /** The text as literal pieces and as stretches of the ISO 8601 form. */
  readonly pieces: readonly LayoutPiece[];
}

interface LayoutPart {
  readonly kind: string;
  readonly text: string;
}

/** Parts that follow each other as they do in the ISO form make one stretch of it. */
function piecesOf(parts: readonly LayoutPart[]): LayoutPiece[] {
  const pieces: LayoutPiece[] = [];
  for (const { kind, text } of parts) {
    const last = pieces.at(-1);
    const start = ISO_FORM.indexOf(text);
    const isSeparator = kind === "text" && /^[-T:.]$/.test(text);
    const isStretch = typeof last === "object";
    const isNextSeparator = isStretch && isSeparator && ISO_FORM[last.end] === text;
    const isNextField = isStretch && kind !== "text" && start === last.end;
    if (isNextSeparator || isNextField) last.end += text.length;
    else pieces.push(kind === "text" ? text : { start, end: start + text.length });
  }
  return pieces;
}

/** The layout of a pattern's parts, if they are distinct fixed runs and ASCII text without digits. */
export function fixedLayoutOf(parts: readonly LayoutPart[]): FixedLayout | undefined {
  const fields: number[] = [];
  for (const { kind, text } of parts) {
    const field = kind === "text" ? LITERAL : RUNS.indexOf(text);
    if (kind === "text" && !/^[ -/:-~]*$/.test(text)) return undefined;
    if (kind !== "text" && (field < 0 || fields.includes(field))) return undefined;
    // Spark reads a fraction of any width, so a year before it takes the digits that stand between them too.
    const followsDigit = (fields.at(-1) ?? LITERAL) !== LITERAL;
    if (field === RUNS.indexOf("SSS") && followsDigit) return undefined;
    for (let i = 0; i < text.length; i++) fields.push(field);
  }
  const codes = textToBytes(parts.map(({ text }) => text).join(""));
  const leastLength = fields.includes(RUNS.indexOf("SSS")) ? 0 : fields.length;
  return { codes, fields: Int8Array.from(fields), leastLength, pieces: piecesOf(parts) };
}

/** The clock reading in the text. Undefined for any text that is not plainly one, which the general parser then judges. */
export function parseByLayout(text: string, { codes, fields }: FixedLayout): Long | undefined {
  if (text.length !== fields.length) return undefined;
  for (let i = 0; i < VALUES.length; i++) VALUES[i] = AT_START_OF_1970[i];
  for (let i = 0, value = 0, last = LITERAL; i < fields.length; i++) {
    const code = text.charCodeAt(i);
    const field = fields[i];
    if (field === LITERAL ? code !== codes[i] : (code ^ ZERO) > 9) return undefined;
    if (field !== last) value = 0;
    value = (value * 10 + code - ZERO) | 0;
    if (field !== LITERAL) VALUES[field] = value;
    last = field;
  }
  if (!isValidDate(VALUES[0], VALUES[1], VALUES[2]) || VALUES[3] > 23 || VALUES[4] > 59 || VALUES[5] > 59)
    return undefined;
  return microsAt(
    daysFromCivil(VALUES[0], VALUES[1], VALUES[2]),
    timeAt(VALUES[3], VALUES[4], VALUES[5]) + VALUES[6] * 1000,
  );
}

/** Undefined for a year that does not have four digits. */
export function formatByLayout(local: Long, { pieces }: FixedLayout): string | undefined {
  const iso = formatInstant(local);
  if (iso.length !== ISO_FORM.length) return undefined;
  let text = "";
  for (const piece of pieces) text += typeof piece === "string" ? piece : iso.slice(piece.start, piece.end);
  return text;
}
