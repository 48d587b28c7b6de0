import { js } from "../../codegen/js/template.js";
import { textLength } from "../../runtime/text/code-points.js";
import { lowerCase, upperCase } from "../../runtime/text/letter-case.js";
import { INT, STRING } from "../../runtime/types.js";
import { define, type Entry } from "./entry.js";

export const STRINGS: readonly Entry[] = [
  define("length len char_length character_length", {
    doc: "The number of characters in a string, or of bytes in a binary.",
    example: ["length('naïve')", "5"],
    params: { text: STRING },
    returns: INT,
    kernel: textLength,
    total: true,
  }),
  define("upper ucase", {
    doc: "The string in upper case.",
    example: ["upper('Straße')", "STRASSE"],
    params: { text: STRING },
    returns: STRING,
    kernel: upperCase,
    total: true,
    inline: { code: (text) => js`${text}.toUpperCase()` },
  }),
  define("lower lcase", {
    doc: "The string in lower case.",
    example: ["lower('Flint')", "flint"],
    params: { text: STRING },
    returns: STRING,
    kernel: lowerCase,
    total: true,
    inline: { code: (text) => js`${text}.toLowerCase()` },
  }),
];
