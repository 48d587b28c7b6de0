/** In a file that we wrote, the schema was made from Spark's note of it, so a difference between the two is damage. */
import type { FileMetaData } from "hyparquet";
import { sameData } from "../../../../codegen/tree/equivalence.js";
import { sameType } from "../../../../runtime/types.js";
import { type FieldLayout, rowLayout, SPARK_SCHEMA_KEY } from "./field-layouts.js";
import { notedSchema } from "./spark-note.js";
import { parquetSchemaOf } from "./written-schema.js";

/** What a footer of ours gives as the program that wrote it. */
export const WRITER_NAME = "firesteel";

function noteOf({ key_value_metadata }: FileMetaData): string | undefined {
  return key_value_metadata?.find(({ key }) => key === SPARK_SCHEMA_KEY)?.value;
}

/** A damaged footer may lose its last fields, which are the note and the writer's name, though its bytes still have both. */
export function checkOwnEnding(footer: FileMetaData, bytes: Uint8Array): void {
  if (footer.created_by !== undefined && noteOf(footer) !== undefined) return;
  const content = Buffer.from(bytes);
  if (content.includes(SPARK_SCHEMA_KEY) && content.includes(WRITER_NAME)) throw new Error("its footer ends early");
}

/** What decides the values of each column besides its type. Releases differ in other things, such as annotations. */
function levelsAndUnits({ columns }: FieldLayout): unknown[] {
  return columns.map(({ definition, repetition, annotation }) => [
    definition,
    repetition,
    annotation?.startsWith("TIME") ? annotation : undefined,
  ]);
}

/** `layout` is that of the footer's schema. A program that writes a file again puts its own name in it. */
export function checkOwnSchema(footer: FileMetaData, layout: FieldLayout): void {
  const { created_by, key_value_metadata } = footer;
  if (created_by !== WRITER_NAME) return;
  const noted = notedSchema(noteOf(footer));
  const isWritable = noted?.kind === "struct" && noted.fields.length > 0;
  const expected = isWritable && rowLayout({ schema: parquetSchemaOf(noted), key_value_metadata });
  if (!expected || !sameType(expected.type, layout.type) || !sameData(levelsAndUnits(expected), levelsAndUnits(layout)))
    throw new Error("its schema differs from its note of the schema");
}
