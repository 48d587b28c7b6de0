import * as api from "../../src/api/build.js";
import { withEveryFamily } from "../../src/api/options/every-family.js";

/** What `firesteel build` writes. */
export function buildModule(expression: string, options = {}) {
  return api.buildModule(expression, withEveryFamily(options));
}
