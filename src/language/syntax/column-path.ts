import { fail, quoted } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import type { Syntax } from "./syntax.js";

const PART = /(?:`((?:[^`]|``)*)`|([^.`]+))(\.(?!$)|$)/gy;

/** A column as Spark's `col` names one: `id`, `first name`, `address.city`, `` `a.b` ``, `*` or `address.*`. */
export function parseColumnPath(path: string): Syntax {
  const parts = [...path.matchAll(PART)];
  const lastSeparator = parts.at(-1)?.[3];
  if (lastSeparator !== "")
    fail(
      "INVALID_ATTRIBUTE_NAME_SYNTAX",
      `${quoted(path)} is not a column's name. A part with a dot needs backquotes.`,
    );
  checkDepth(parts.length, "The column's name");
  return parts.reduce<Syntax | undefined>((operand, [, backquoted, plain]) => {
    const name = plain ?? backquoted.replaceAll("``", "`");
    if (plain === "*") return { kind: "star", operand };
    return operand ? { kind: "member", operand, name } : { kind: "name", name };
  }, undefined) as Syntax;
}
