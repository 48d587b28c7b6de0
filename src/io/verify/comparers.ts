/** Compares a value of ours with one of Spark's, as their type does, and finds the first part in which they differ. */

import { isHeldAsNumber, type NumberArray } from "../../../runtime/batches/values.js";
import type { Vector } from "../../../runtime/batches/vector.js";
import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { identityOf, type KeyFunction } from "../../../runtime/keys.js";
import { compareDoubles } from "../../../runtime/ordering.js";
import { realise } from "../../../runtime/prepared.js";
import { jsonWriter } from "../../../runtime/records/exact-json.js";
import { type ArrayType, type DataType, type MapType, quoteName, type StructType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { compareVariants } from "./compare-variants.js";
import { type Mismatch, within } from "./mismatch.js";

export type Tolerance = Readonly<Record<"double" | "float", number>>;

/** Gives nothing if the values at these indexes agree. */
export type Comparer = (ours: Vector, i: number, spark: Vector, j: number) => Mismatch | undefined;

export interface ComparisonRules {
  readonly tolerance: Tolerance;
  /** Whether Spark's values come from text, in which a variant's own null cannot be told from NULL. */
  readonly isText: boolean;
  /** It is called for each value that needs the tolerance. */
  readonly onTolerated: () => void;
}

/** Gives one key to the values of the type that are equal. */
export function keyFunctionOf(type: DataType): KeyFunction {
  const { key } = descriptorOf(type);
  return key ? realise(key) : identityOf;
}

function unequal(ours: Vector, i: number, spark: Vector, j: number): Mismatch {
  return { path: "", type: ours.type, ours: ours.get(i), spark: spark.get(j) };
}

function floatingComparer(tolerance: number, onTolerated: () => void): Comparer {
  return (ours, i, spark, j) => {
    const a = (ours.values as Float64Array)[i];
    const b = (spark.values as Float64Array)[j];
    if (compareDoubles(a, b) === 0) return undefined;
    const size = Math.max(Math.abs(a), Math.abs(b));
    const isClose = Number.isFinite(size) && Math.abs(a - b) <= tolerance * size;
    if (!isClose) return unequal(ours, i, spark, j);
    onTolerated();
    return undefined;
  };
}

const compareExactNumbers: Comparer = (ours, i, spark, j) => {
  const areEqual = (ours.values as NumberArray)[i] === (spark.values as NumberArray)[j];
  return areEqual ? undefined : unequal(ours, i, spark, j);
};

function scalarComparer(type: DataType): Comparer {
  const { order } = descriptorOf(type);
  const ordering = order && realise(order);
  const areEqual = (a: Value, b: Value): boolean => (ordering ? ordering(a, b) === 0 : identityOf(a) === identityOf(b));
  return (ours, i, spark, j) => {
    const a = ours.get(i);
    const b = spark.get(j);
    return a === b || areEqual(a, b) ? undefined : unequal(ours, i, spark, j);
  };
}

function structComparer({ fields }: StructType, rules: ComparisonRules): Comparer {
  const comparers = fields.map(({ type }) => comparerOf(type, rules));
  return (ours, i, spark, j) => {
    for (let f = 0; f < comparers.length; f++) {
      const mismatch = comparers[f](ours.children[f], i, spark.children[f], j);
      if (mismatch) return within(`.${quoteName(fields[f].name)}`, mismatch);
    }
    return undefined;
  };
}

function arrayComparer({ elementType: type }: ArrayType, rules: ComparisonRules): Comparer {
  const compare = comparerOf(type, rules);
  return (ours, i, spark, j) => {
    const ourElements = ours.children[0];
    const sparkElements = spark.children[0];
    const ourStart = ours.offsets[i];
    const sparkStart = spark.offsets[j];
    const ourLength = ours.offsets[i + 1] - ourStart;
    const sparkLength = spark.offsets[j + 1] - sparkStart;
    const shared = Math.min(ourLength, sparkLength);
    for (let e = 0; e < shared; e++) {
      const mismatch = compare(ourElements, ourStart + e, sparkElements, sparkStart + e);
      if (mismatch) return within(`[${e}]`, mismatch);
    }
    if (ourLength === sparkLength) return undefined;
    const path = `[${shared}]`;
    if (ourLength > shared) return { path, type, ours: ourElements.get(ourStart + shared) };
    return { path, type, spark: sparkElements.get(sparkStart + shared) };
  };
}

/** Entries are paired by their keys, in whatever order they are. */
function mapComparer({ keyType, valueType: type }: MapType, rules: ComparisonRules): Comparer {
  const compare = comparerOf(type, rules);
  const keyOf = keyFunctionOf(keyType);
  const writeKey = jsonWriter(keyType);
  const stepTo = (keys: Vector, at: number): string => `[${writeKey(keys.get(at))}]`;
  return (ours, i, spark, j) => {
    const [ourKeys, ourValues] = ours.children;
    const [sparkKeys, sparkValues] = spark.children;
    const unpaired = keyOf.newTable?.<number>() ?? new Map<Value, number>();
    for (let at = spark.offsets[j]; at < spark.offsets[j + 1]; at++) unpaired.set(keyOf(sparkKeys.get(at)), at);
    for (let at = ours.offsets[i]; at < ours.offsets[i + 1]; at++) {
      const key = keyOf(ourKeys.get(at));
      const partner = unpaired.get(key) ?? -1;
      if (partner < 0) return { path: stepTo(ourKeys, at), type, ours: ourValues.get(at) };
      const mismatch = compare(ourValues, at, sparkValues, partner);
      if (mismatch) return within(stepTo(ourKeys, at), mismatch);
      unpaired.set(key, -1);
    }
    for (let at = spark.offsets[j]; at < spark.offsets[j + 1]; at++) {
      const isPaired = unpaired.get(keyOf(sparkKeys.get(at))) === -1;
      if (!isPaired) return { path: stepTo(sparkKeys, at), type, spark: sparkValues.get(at) };
    }
    return undefined;
  };
}

/** The comparer of values that are not NULL. */
function presentComparer(type: DataType, rules: ComparisonRules): Comparer {
  switch (type.kind) {
    case "float":
    case "double":
      return floatingComparer(rules.tolerance[type.kind], rules.onTolerated);
    case "struct":
      return structComparer(type, rules);
    case "array":
      return arrayComparer(type, rules);
    case "map":
      return mapComparer(type, rules);
    case "variant":
      return (ours, i, spark, j) => compareVariants(ours.get(i) as string, spark.get(j) as string);
    default:
      return isHeldAsNumber(type) ? compareExactNumbers : scalarComparer(type);
  }
}

export function comparerOf(type: DataType, rules: ComparisonRules): Comparer {
  const compare = presentComparer(type, rules);
  const hasTwoNulls = type.kind === "variant" && rules.isText;
  const isNull = (vector: Vector, index: number): boolean =>
    vector.isNull(index) || (hasTwoNulls && vector.get(index) === "null");
  return (ours, i, spark, j) => {
    const isOursNull = isNull(ours, i);
    if (isOursNull !== isNull(spark, j)) return unequal(ours, i, spark, j);
    return isOursNull ? undefined : compare(ours, i, spark, j);
  };
}
