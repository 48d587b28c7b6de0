/** Puts the built-in in the place of each of stdlib's polyfills, which would be most of its weight. */
import type { Plugin } from "rolldown";

const BUILT_INS: Readonly<Record<string, string>> = {
  "@stdlib/array-float64": "Float64Array",
  "@stdlib/array-uint8": "Uint8Array",
  "@stdlib/array-uint16": "Uint16Array",
  "@stdlib/array-uint32": "Uint32Array",
  "@stdlib/utils-define-property": "Object.defineProperty",
};

const PREFIX = "\0built-in:";

export const dropPolyfills: Plugin = {
  name: "drop-polyfills",
  resolveId: { filter: { id: /^@stdlib\// }, handler: (id) => (id in BUILT_INS ? PREFIX + BUILT_INS[id] : null) },
  load: { filter: { id: new RegExp(`^${PREFIX}`) }, handler: (id) => `module.exports = ${id.slice(PREFIX.length)};` },
};
