/** The format `application/x-www-form-urlencoded`, as Java writes and reads it. */
import { fail, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { bytesToText } from "../text/utf8.js";

const STEPS_PER_RUN = 20;

export function encodeForm(text: string): string {
  const encoded = encodeURIComponent(text.replace(/\p{Cs}/gu, "?")).replace(/%20|[!'()~]/g, (found) =>
    found === "%20" ? "+" : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  checkSize(encoded.length);
  return encoded;
}

function decodeRun(escapes: string): string {
  spend(STEPS_PER_RUN);
  // To Java an encoded surrogate is one fault, and not one for each byte.
  const digits = escapes.replace(/%ed%[ab].(?:%[89ab].)?/gi, "%ff").slice(1);
  return bytesToText(Uint8Array.from(digits.split("%"), (byte) => parseInt(byte, 16)));
}

export function decodeForm(text: string): string {
  const spaced = text.replaceAll("+", " ");
  if (!text.includes("%")) return spaced;
  if (/%(?![\da-f]{2})/i.test(text))
    fail("CANNOT_DECODE_URL", `A % in ${quoted(text)} lacks its two digits. Use try_url_decode to get NULL instead.`);
  try {
    return decodeURIComponent(spaced);
  } catch {
    // Bytes that are not UTF-8 become U+FFFD.
    spend(STEPS_PER_RUN * 10);
    return spaced.replace(/(?:%..)+/g, decodeRun);
  }
}
