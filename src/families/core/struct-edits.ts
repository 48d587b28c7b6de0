/** What `withField` and `dropFields` of a Column stand for. Spark has these for Columns alone, and no SQL for them. */
import { field, makeStruct, unlessNull } from "../../../codegen/tree/build.js";
import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import { STRING, type StructType } from "../../../runtime/types.js";
import { type Context, constant, define, type Entry, rest } from "../../language/functions/entry.js";
import { expect } from "../../language/operations/casts.js";
import { fieldIndex } from "../../language/operations/parts.js";
import { sameName } from "../../language/settings.js";
import { parseColumnPath } from "../../language/syntax/column-path.js";
import { nameOf, type Syntax } from "../../language/syntax/syntax.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY, STRUCT } from "../../language/typing/type-sets.js";

function namesOf(path: Node): string[] {
  const names: string[] = [];
  let part: Syntax | undefined = parseColumnPath(String((path as Literal).value ?? ""));
  for (; part; part = "operand" in part ? part.operand : undefined) names.unshift(nameOf(part) ?? "*");
  return names;
}

/** The struct with the field at the path set to the value, or dropped if there is none; NULL if the struct is. */
function edit(struct: Node, [name, ...deeper]: readonly string[], value: Node | undefined, context: Context): Node {
  return unlessNull("struct", struct, (present) => {
    const type = present.type as StructType;
    let node = value;
    if (deeper.length > 0) {
      const inner = field(present, fieldIndex(type, name, context));
      node = edit(expect(inner, STRUCT, `The field ${name}`, context), deeper, value, context);
    }
    const replacement = node ? [{ name, node }] : [];
    const isEdited = type.fields.map((each) => sameName(each.name, name, context));
    const fields = type.fields
      .flatMap((each, i) => (isEdited[i] ? replacement : { name: each.name, node: field(present, i) }))
      .concat(isEdited.includes(true) ? [] : replacement);
    if (fields.length === 0) mismatch("CANNOT_DROP_ALL_FIELDS", "A struct must keep at least one field.");
    return makeStruct(
      fields.map((each) => each.name),
      fields.map((each) => each.node),
    );
  });
}

export const STRUCT_EDITS: readonly Entry[] = [
  define("with_field", {
    doc: "The struct with the field at a path such as `'a.b'` replaced or added. Not in Spark's SQL: it is `Column.withField`.",
    example: ["with_field(named_struct('a', 1), 'b', 2)", "{1, 2}"],
    params: { struct: STRUCT, path: constant(STRING), value: ANY },
    resolve: ([struct, path, value], context) => edit(struct, namesOf(path), value, context),
  }),
  define("drop_fields", {
    doc: "The struct without the fields at these paths, where it has them. Not in Spark's SQL: it is `Column.dropFields`.",
    example: ["drop_fields(named_struct('a', 1, 'b', 2), 'a')", "{2}"],
    params: { struct: STRUCT, paths: rest(constant(STRING)) },
    resolve: ([struct, ...paths], context) =>
      paths.reduce((edited, path) => edit(edited, namesOf(path), undefined, context), struct),
  }),
];
