/** A caller's value in a few words, for a message that must show what is wrong with it. */

import { quoted } from "../errors.js";
import { isIterable, isObject, jsonOf, printedText, tagOf, timeOf } from "./objects.js";

/** The object's tag or its class, with an article. */
function classOf(value: object): string {
  const tag = tagOf(value);
  if (tag === "Array") return "an array";
  if (tag !== "Object") return /^[AEIO]/.test(tag) ? `an ${tag}` : `a ${tag}`;
  const name = typeof value.constructor === "function" ? value.constructor.name : "";
  return name === "" || name === "Object" ? "an object" : `an instance of ${name}`;
}

/** The number, or the text of JSON, that the object stands for, if there is one. */
function scalarText(value: object): string | undefined {
  const printed = printedText(value);
  const json = jsonOf(value);
  if (printed !== undefined && /^(-?[\d.]+(e[+-]?\d+)?|-?Infinity|NaN|Invalid Date\w*)$/i.test(printed)) return printed;
  return typeof json === "string" && !isIterable(value) ? json : undefined;
}

export function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (!isObject(value)) return String(value ?? null);
  if (Number.isNaN(timeOf(value))) return "an invalid Date";
  const text = scalarText(value);
  return text === undefined ? classOf(value) : `${classOf(value)} (${quoted(text)})`;
}
