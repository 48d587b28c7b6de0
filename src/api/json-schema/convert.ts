/**
 * A schema from JSON Schema. References and unions are first multiplied out into branches, each a list of subschemas that
 * all hold. A keyword that is not read here only narrows the values, so the type takes them all without it.
 */

import { describe } from "../../../runtime/boundary/describe.js";
import { isRecord } from "../../../runtime/boundary/objects.js";
import { checkDepth, checkLength, withDefaultLimits } from "../../../runtime/limits.js";
import type { DataType, StructType, Typed } from "../../../runtime/types.js";
import * as types from "../../../runtime/types.js";
import { childOf, entriesAt, type JsonPlace, JsonReferences, refuseAt } from "./document.js";
import { JSON_KINDS, type JsonKind, kindsAllowedBy, unionOf } from "./types.js";

interface Subschema extends JsonPlace {
  readonly keywords: Readonly<Record<string, unknown>>;
  readonly kinds: readonly JsonKind[];
  /** The schemas that were entered on the way here, through references too. */
  readonly trail: readonly unknown[];
  readonly recurs: boolean;
}

/** Subschemas that all hold for one value. A valid value matches at least one of its schema's branches. */
type SchemaBranch = readonly Subschema[];

/** About how many characters a subschema takes. The limit is on the schema's length once it is multiplied out. */
const SUBSCHEMA_LENGTH = 32;

/** The patterns that every key matches. TypeBox writes a record with one. */
const ANY_KEY = /^\^?(?:\.\*|\(\.\*\))\$?$/;

function isMapSchema({ keywords }: Subschema): boolean {
  const { additionalProperties, patternProperties, propertyNames } = keywords;
  const constrainsValues = isRecord(additionalProperties) && Object.keys(additionalProperties).length > 0;
  return constrainsValues || patternProperties !== undefined || propertyNames !== undefined;
}

/** The schemas of which each element of an array matches one. */
function elementSchemas(schema: Subschema): JsonPlace[] {
  const { items, maxItems } = schema.keywords;
  const [prefixKeyword, restKeyword] = Array.isArray(items) ? ["items", "additionalItems"] : ["prefixItems", "items"];
  const prefix = entriesAt(schema, prefixKeyword, "array");
  const hasNoRest = typeof maxItems === "number" && maxItems <= prefix.length;
  return hasNoRest ? prefix : [...prefix, childOf(schema, restKeyword)];
}

/** The schemas of which each value of a map matches one. */
function valueSchemas(schema: Subschema): JsonPlace[] {
  const patterns = entriesAt(schema, "patternProperties", "object");
  const hasNoRest = patterns.some(({ key = "" }) => ANY_KEY.test(key));
  return hasNoRest ? patterns : [...patterns, childOf(schema, "additionalProperties")];
}

class JsonSchemaReader {
  private length = 0;
  private readonly references = new JsonReferences(() => this.count(1));

  /** The type of the rows. They are objects, whatever else the schema allows. */
  rowType(root: JsonPlace): DataType {
    const branches = this.branchesOf(root, []);
    const objects = branches.filter((branch) => branch.every(({ kinds }) => kinds.includes("object")));
    return unionOf(objects.map((branch) => this.objectType(branch, true)));
  }

  private count(length: number): void {
    this.length += length;
    checkLength(this.length, "The JSON Schema, with its references and unions written out,");
  }

  private branchesOf(place: JsonPlace, outer: readonly unknown[]): SchemaBranch[] {
    checkDepth(outer.length, "The JSON Schema");
    this.count(SUBSCHEMA_LENGTH);
    const { value: keywords = true } = place;
    if (typeof keywords === "boolean") return keywords ? [[]] : [];
    if (!isRecord(keywords)) refuseAt(place, `expected a schema, got ${describe(keywords)}`);
    if (Array.isArray(keywords.enum)) this.count(keywords.enum.length);
    const trail = [...outer, keywords];
    const recurs = outer.includes(keywords);
    const schema: Subschema = { ...place, keywords, kinds: kindsAllowedBy(place), trail, recurs };
    if (recurs) return [[schema]];
    // The keywords are taken in the order in which they are written, since that is the order of the fields.
    const names = Object.keys(keywords).filter((name) => keywords[name] !== undefined);
    this.count(names.length);
    const before = names.splice(0, names.indexOf("properties"));
    const factorsOf = (name: string): SchemaBranch[][] => this.factorsOf(schema, name);
    const own = [[schema]];
    return this.allOf([...before.flatMap(factorsOf), own, ...names.flatMap(factorsOf)]);
  }

  /** The branches of each schema that the keyword applies to the same value. A union counts as one schema. */
  private factorsOf(schema: Subschema, keyword: string): SchemaBranch[][] {
    switch (keyword) {
      case "$ref":
        return [this.branchesOf(this.references.targetOf(childOf(schema, keyword)), schema.trail)];
      case "allOf":
        return entriesAt(schema, keyword, "array").map((part) => this.branchesOf(part, schema.trail));
      case "anyOf":
      case "oneOf":
        return [this.anyOf(entriesAt(schema, keyword, "array"), schema)];
      default:
        return [];
    }
  }

  private anyOf(places: readonly JsonPlace[], holder: Subschema): SchemaBranch[] {
    return places.flatMap((place) => this.branchesOf(place, holder.trail));
  }

  /** A branch for each way to pick one from every factor. */
  private allOf(factors: readonly SchemaBranch[][]): SchemaBranch[] {
    let branches: SchemaBranch[] = [[]];
    for (const factor of factors) {
      branches = branches.flatMap((branch) => factor.map((other) => this.join(branch, other)));
    }
    return branches;
  }

  private join(a: SchemaBranch, b: SchemaBranch): SchemaBranch {
    this.count(JSON_KINDS.length * (a.length + b.length + 1));
    return [...a, ...b];
  }

  private typeOf(branches: readonly SchemaBranch[]): Typed {
    const members: DataType[] = [];
    let nullable = false;
    for (const branch of branches) {
      const kinds = JSON_KINDS.filter((kind) => branch.every((schema) => schema.kinds.includes(kind)));
      nullable ||= kinds.includes("null") || branch.some(({ keywords }) => keywords.nullable === true);
      const allowsAnyKind = kinds.length === JSON_KINDS.length;
      if (allowsAnyKind || branch.some(({ recurs }) => recurs)) members.push(types.VARIANT);
      else members.push(...kinds.map((kind) => this.typeOfKind(kind, branch)));
    }
    const type = unionOf(members);
    return { type, nullable: nullable || type.kind === "void" };
  }

  private typeOfKind(kind: JsonKind, branch: SchemaBranch): DataType {
    const hasFormat = (format: string): boolean => branch.some(({ keywords }) => keywords.format === format);
    switch (kind) {
      case "null":
        return types.VOID;
      case "boolean":
        return types.BOOLEAN;
      case "integer":
        return hasFormat("int32") ? types.INT : types.BIGINT;
      case "number":
        return types.DOUBLE;
      case "string":
        // The format `time` has an offset, and `duration` has no bounds, so TIME and INTERVAL would refuse valid values.
        if (hasFormat("date")) return types.DATE;
        return hasFormat("date-time") ? types.TIMESTAMP : types.STRING;
      case "array": {
        const element = this.typeOfPart(branch, elementSchemas);
        return types.arrayType(element.type, element.nullable);
      }
      case "object":
        return this.objectType(branch);
    }
  }

  private typeOfPart(branch: SchemaBranch, schemasOfPart: (schema: Subschema) => JsonPlace[]): Typed {
    const factors = branch.map((schema) => this.anyOf(schemasOfPart(schema), schema));
    return this.typeOf(this.allOf(factors));
  }

  private objectType(branch: SchemaBranch, isRow = false): DataType {
    const fields = this.fieldsOf(branch);
    if (fields.length > 0) return types.structType(fields);
    if (branch.some(isMapSchema)) {
      const value = this.typeOfPart(branch, valueSchemas);
      return types.mapType(types.STRING, value.type, value.nullable);
    }
    const hasNoColumns = isRow && branch.some(({ keywords }) => keywords.properties !== undefined);
    return hasNoColumns ? types.structType([]) : types.VARIANT;
  }

  private fieldsOf(branch: SchemaBranch): types.StructField[] {
    const properties = new Map<string, SchemaBranch[][]>();
    const required = new Set<unknown>();
    for (const schema of branch) {
      for (const property of entriesAt(schema, "properties", "object")) {
        const name = property.key as string;
        const factors = properties.get(name) ?? [];
        factors.push(this.branchesOf(property, schema.trail));
        properties.set(name, factors);
      }
      const names = entriesAt(schema, "required", "array");
      this.count(names.length);
      for (const { value } of names) required.add(value);
    }
    return Array.from(properties, ([name, factors]) => {
      const { type, nullable } = this.typeOf(this.allOf(factors));
      return { name, type, nullable: nullable || !required.has(name) };
    });
  }
}

/**
 * A schema, from JSON Schema as Zod, TypeBox and OpenAPI write it. What has no one SQL type is VARIANT, as is the point
 * where a type recurs. References are looked up in `json` itself, and nothing is fetched.
 */
export function fromJsonSchema(json: object): StructType {
  const root = { value: json };
  if (!isRecord(json)) refuseAt(root, `expected an object, got ${describe(json)}`);
  const type = withDefaultLimits(() => new JsonSchemaReader().rowType(root));
  if (type.kind === "struct") return type;
  refuseAt(root, 'the root must describe one type of object, whose "properties" are the columns');
}
