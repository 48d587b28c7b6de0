/** A Parquet schema as arrays, maps and structs, in every layout that writers have used for them. */
import { type FileMetaData, parquetSchema, type SchemaTree } from "hyparquet";
import {
  arrayType,
  type DataType,
  isNested,
  mapType,
  partsOf,
  structType,
  type Typed,
  VARIANT,
} from "../../../../runtime/types.js";
import { foldedName } from "../../storage/names.js";
import type { Reading } from "../format.js";
import { type Calendars, leafOf, type ParquetLeaf } from "./leaves.js";
import { isNotedVariant, notedEntries, notedFields, notedSchema, refines } from "./spark-note.js";

/** What a file starts and ends with. */
export const MAGIC = "PAR1";

/** Where Spark keeps its note of the schema. */
export const SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

export interface FooterSchema extends Pick<FileMetaData, "schema" | "key_value_metadata"> {
  /** The zone to assume for the writer if the file names none, as those of older versions of Spark do not. */
  readonly timeZone?: string;
}

/** A column as the file stores it. */
export interface StoredColumn extends ParquetLeaf {
  /** Its place among the chunks of a row group. */
  readonly index: number;
  /** The names of the schema's nodes down to it. */
  readonly path: readonly string[];
  /** Its greatest levels. */
  readonly definition: number;
  readonly repetition: number;
}

export interface FieldLayout {
  readonly type: DataType;
  /** The definition level from which the value is not NULL. An array or a map has entries from the next. */
  readonly definition: number;
  /** The repetition level that continues an array or a map. */
  readonly repetition: number;
  /** In the order of `partsOf`. A variant has one part, which is the struct that stores it. */
  readonly parts: readonly FieldLayout[];
  /** All the columns that hold the value. */
  readonly columns: readonly StoredColumn[];
}

function isRepeated({ element }: SchemaTree): boolean {
  return element.repetition_type === "REPEATED";
}

function definitionOf(path: readonly SchemaTree[]): number {
  return path.slice(1).filter(({ element }) => element.repetition_type !== "REQUIRED").length;
}

function repetitionOf(path: readonly SchemaTree[]): number {
  return path.slice(1).filter(isRepeated).length;
}

function nested(type: DataType, path: readonly SchemaTree[], parts: readonly FieldLayout[]): FieldLayout {
  const repetition = repetitionOf(path) + 1;
  return { type, definition: definitionOf(path), repetition, parts, columns: parts.flatMap((part) => part.columns) };
}

function listOf(path: readonly SchemaTree[], element: FieldLayout): FieldLayout {
  return nested(arrayType(element.type), path, [element]);
}

/** Whether a list's repeated node is itself the element, as in the layouts from before three levels were the rule. */
function isElement({ children, element }: SchemaTree, list: SchemaTree): boolean {
  return children.length !== 1 || element.name === "array" || element.name === `${list.element.name}_tuple`;
}

class Shaper {
  private count = 0;

  constructor(private readonly calendars: Calendars) {}

  /** The value of the last node of the path, taken once. The hint is the type that Spark's note has there. */
  value(path: SchemaTree[], hint: DataType | undefined): FieldLayout {
    const node = path[path.length - 1];
    const { element, children } = node;
    const fieldsOf = (parent: SchemaTree[], hints: readonly (DataType | undefined)[]): FieldLayout[] =>
      parent[parent.length - 1].children.map((child, i) => this.field([...parent, child], hints[i]));
    if (children.length === 0 && path.length > 1) return this.leaf(path, hint);
    const annotation = element.logical_type?.type ?? element.converted_type;
    if (children.length === 1 && isRepeated(children[0]) && /^(LIST|MAP)/.test(annotation ?? "")) {
      const inner = [...path, children[0]];
      const hints = notedEntries(hint, annotation === "LIST" ? "array" : "map");
      if (annotation === "LIST" && isElement(children[0], node)) return listOf(path, this.value(inner, hints[0]));
      const [first, second] = fieldsOf(inner, hints);
      // A map with no values is a list of its keys.
      return second ? nested(mapType(first.type, second.type), path, [first, second]) : listOf(path, first);
    }
    const names = children.map((child) => child.element.name);
    const parts = fieldsOf(path, notedFields(hint, names));
    const type = structType(parts.map((part, i) => ({ name: names[i], type: part.type, nullable: true })));
    const struct = nested(type, path, parts);
    return annotation === "VARIANT" || isNotedVariant(hint, type) ? nested(VARIANT, path, [struct]) : struct;
  }

  /** A repeated field outside a list or a map is an array that is never NULL. */
  private field(path: SchemaTree[], hint: DataType | undefined): FieldLayout {
    if (!isRepeated(path[path.length - 1])) return this.value(path, hint);
    return listOf(path.slice(0, -1), this.value(path, undefined));
  }

  private leaf(path: SchemaTree[], hint: DataType | undefined): FieldLayout {
    const leaf = leafOf(path[path.length - 1].element, this.calendars);
    const type = hint && refines(hint, leaf) ? hint : leaf.type;
    const definition = definitionOf(path);
    const names = path.slice(1).map(({ element }) => element.name);
    const index = this.count++;
    const columns = [{ ...leaf, type, index, path: names, definition, repetition: repetitionOf(path) }];
    return { type, definition, repetition: 0, parts: [], columns };
  }
}

/** The layout without the columns of any field, at any depth, that `used` lacks. Such a field is read as NULL. */
export function pruned(layout: FieldLayout, used: DataType, reading: Reading): FieldLayout {
  const { type } = layout;
  if (type.kind !== used.kind || !isNested(type)) return layout;
  const usesOf = (i: number): readonly Typed[] => {
    if (type.kind !== "struct" || used.kind !== "struct") return [partsOf(used)[i]];
    const name = foldedName(type.fields[i].name, reading);
    return used.fields.filter((field) => foldedName(field.name, reading) === name);
  };
  const parts = layout.parts.map((part, i) => {
    const [use, other] = usesOf(i);
    if (!use) return { ...part, columns: [] };
    // Where a name repeats, either use may be this field's.
    return other ? part : pruned(part, use.type, reading);
  });
  // It takes one column to tell whether the struct itself is NULL.
  if (parts.every((part) => part.columns.length === 0)) parts[0] = layout.parts[0];
  return { ...layout, parts, columns: parts.flatMap((part) => part.columns) };
}

/** The layout of a row, whose type is the file's schema. As in Spark, every part of it may be NULL. */
export function rowLayout({ schema, key_value_metadata = [], timeZone }: FooterSchema): FieldLayout {
  if (schema.slice(1).some(({ name }) => typeof name !== "string")) throw new Error("a column has no name");
  const notes = new Map(key_value_metadata.map(({ key, value }) => [key, value]));
  const version = notes.get("org.apache.spark.version");
  const isJulian = (key: string, fixedIn: string): boolean =>
    version !== undefined && (version < fixedIn || notes.has(`org.apache.spark.${key}`));
  const shaper = new Shaper({
    datetimes: isJulian("legacyDateTime", "3.0"),
    int96: isJulian("legacyINT96", "3.1"),
    timeZone: notes.get("org.apache.spark.timeZone") ?? timeZone ?? "UTC",
  });
  const root = parquetSchema({ schema });
  if (root.count !== schema.length) throw new Error("its schema has columns that belong nowhere");
  return shaper.value([root], notedSchema(notes.get(SPARK_SCHEMA_KEY)));
}
