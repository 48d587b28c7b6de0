import fc from "fast-check";
import { attempt } from "../../../runtime/attempt.js";
import { FiresteelError, fail } from "../../../runtime/errors.js";
import { agree } from "../../support/property.js";

const classes = fc.subarray(["CAST", "CAST_OVERFLOW", "DIVIDE"]);
const codes = fc.constantFrom("CAST", "CAST.SUB", "CAST_OVERFLOW", "DIVIDE", "OTHER");

/** Fails within two attempts, then within the outer one, and then outside both. */
const nested = (raise) => (outer, inner, first, second, last) => {
  const result = attempt(outer, () => [attempt(inner, raise, first), second && raise(second)]);
  return last ? raise(last) : result;
};

agree(
  "a failure that makes no error is recovered from just where an error is",
  [classes, classes, codes, fc.option(codes, { freq: 2 }), fc.option(codes, { freq: 2 })],
  nested((code) => fail(code, "")),
  nested((code) => {
    throw new FiresteelError(code, "");
  }),
);
