import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { formatType } from "../../../runtime/types.js";
import type { PathStep } from "../../../runtime/variant/paths.js";
import { define, rest } from "../../language/functions/entry.js";
import { atSteps } from "../../language/operations/variant-paths.js";
import { sourceText } from "../../language/syntax/syntax.js";
import { ANY } from "../../language/typing/type-sets.js";

/** `v:a.b[0]`. The parser gives each step as a literal. */
function colonPath([variant, ...steps]: readonly Node[]): Node {
  if (variant.type.kind !== "variant") {
    const operand = sourceText(variant) ?? "s";
    const textAfter = variant.span?.text.slice(variant.span.end) ?? "";
    const path = /^\s*:[\w.]*/.exec(textAfter)?.[0] ?? ":a";
    const advice = variant.type.kind === "string" ? ` Use parse_json(${operand})${path} if it holds JSON.` : "";
    fail(
      "COLUMN_IS_NOT_VARIANT_TYPE",
      `A path after a colon needs a VARIANT, and this is ${formatType(variant.type)}.${advice}`,
    );
  }
  return atSteps(
    variant,
    steps.map((step) => (step as Literal).value as PathStep),
  );
}

export const COLON_PATH = define(":", {
  doc: "The part of the variant at a path of `name`, `.name`, `['name']` and `[index]` steps, or NULL. Letter case counts.",
  example: [`parse_json('{"a": [1, {"b": 2}]}'):a[1].b::int`, "2"],
  params: { variant: ANY, path: rest(ANY) },
  resolve: colonPath,
});
