/** `to_json`: the writer in Spark's style. */

import { escapeCodeUnit } from "../../json/print.js";
import { checkSize, reserve } from "../../limits.js";
import type { Display } from "../../text/display.js";
import { datetimeStyleOf, flagOption, type RecordOptions } from "../options.js";
import type { JsonStyle, JsonWriter } from "../write.js";

function styleOf(options: RecordOptions, timeZone: string): JsonStyle {
  return {
    ...datetimeStyleOf(options, timeZone),
    ignoreNullFields: flagOption(options, "ignoreNullFields", true),
    sortKeys: flagOption(options, "sortKeys"),
    checkLength: checkSize,
  };
}

/** Spark's pretty form: each field has a line, and an array stays on the line where it begins. */
function layOut(compact: string): string {
  const open: string[] = [];
  let indent = "\n";
  return compact.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/gs, (token) => {
    if (token[0] === '"') return token;
    if (token.length === 2) return `${token[0]} ${token[1]}`;
    if (token === ":") return " : ";
    if (token === "{") indent += "  ";
    if (token === "}") indent = indent.slice(0, -2);
    if (token === "{" || token === "[") open.push(token);
    const gap = open.at(-1) === "{" ? indent : " ";
    reserve(gap.length);
    if (token !== "}" && token !== "]") return token + gap;
    open.pop();
    return gap + token;
  });
}

export function jsonPrinter(write: JsonWriter, options: RecordOptions, timeZone: string): Display {
  const style = styleOf(options, timeZone);
  const isPretty = flagOption(options, "pretty");
  const isAscii = flagOption(options, "writeNonAsciiCharacterAsCodePoint");
  const restyled: Display = (value) => {
    // JSON never holds a bare NUL, so one can keep the place of each variant.
    const variants: string[] = [];
    const verbatim = (json: string): string => {
      variants.push(json);
      return `\0${variants.length - 1}`;
    };
    const compact = write(value, { ...style, verbatim });
    const laidOut = isPretty ? layOut(compact) : compact;
    const text = isAscii ? laidOut.replace(/[\x80-\uffff]/g, escapeCodeUnit) : laidOut;
    return text.replace(/\0(\d+)/g, (_, index) => variants[index]);
  };
  return (value) => {
    const text = isPretty || isAscii ? restyled(value) : write(value, style);
    reserve(text.length);
    return text;
  };
}
