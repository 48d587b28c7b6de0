/** Spark SQL for the editors: its colours, and completion from the catalogue and the schema. */
import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { SQLDialect } from "@codemirror/lang-sql";
import { formatType, partsOf, quoteName, type StructField, type Typed } from "../../runtime/types.js";
import { CATALOGUE } from "../catalogue/catalogue.js";
import { usagesOf } from "../catalogue/reference.js";

export const SPARK_SQL = SQLDialect.define({
  keywords: "and as between case cast distinct else end from ilike in interval is like not or rlike then to when",
  types:
    "array bigint binary boolean date decimal double float int map smallint string struct timestamp timestamp_ntz tinyint",
  builtin: [...CATALOGUE.keys()].join(" "),
  backslashEscapes: true,
  doubleQuotedStrings: true,
  identifierQuotes: "`",
}).language;

const FUNCTIONS: readonly Completion[] = [...CATALOGUE]
  .filter(([name]) => /^\w+$/.test(name))
  .map(([name, entry]) => ({ label: name, detail: usagesOf(entry, name)[0].replace(name, ""), info: entry.doc }));

function fieldCompletion({ name, type }: StructField): Completion {
  return { label: name, apply: quoteName(name), detail: ` ${formatType(type)}`, boost: 1 };
}

/** The fields of every struct within the value: a lambda's variable may stand for any of them. */
function innerFields({ type }: Typed): readonly StructField[] {
  return [...(type.kind === "struct" ? type.fields : []), ...partsOf(type).flatMap(innerFields)];
}

/** Offers fields after a dot, and columns and functions elsewhere. */
export function completions(columns: () => readonly StructField[]): CompletionSource {
  return (context) => {
    const word = context.matchBefore(/\w+/);
    const from = word?.from ?? context.pos;
    const isField = /[a-z_`\])]\d*\.$/i.test(context.state.sliceDoc(Math.max(0, from - 20), from));
    if (context.tokenBefore(["String", "Number", "LineComment", "BlockComment"]) && !isField) return null;
    if (!word && !isField && !context.explicit) return null;
    const options = isField
      ? columns().flatMap(innerFields).map(fieldCompletion)
      : [...columns().map(fieldCompletion), ...FUNCTIONS];
    return { from, options, validFor: /^\w*$/ };
  };
}
