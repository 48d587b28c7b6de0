import type { DataType, StructType } from "../types.js";
import { fieldKeys } from "../values.js";

/**
 * A type, with a method from the descriptor of each scalar in it. CSV and XML have their own rules for nested values, so
 * their kernels walk this tree, and leave each scalar to its method.
 */
export interface TypeTree<Method> {
  readonly type: DataType;
  /** In the order of `partsOf`. */
  readonly parts: readonly TypeTree<Method>[];
  /** A nested type has none. */
  readonly method: Method;
}

export function typeTree<Method>(type: DataType, parts: readonly TypeTree<Method>[], method: Method): TypeTree<Method> {
  return { type, parts, method };
}

export interface FieldTree<Method> extends TypeTree<Method> {
  readonly name: string;
  /** The property that holds it in a struct. */
  readonly key: string;
}

export function fieldsOf<Method>({ type, parts }: TypeTree<Method>): FieldTree<Method>[] {
  const keys = fieldKeys(type as StructType);
  return (type as StructType).fields.map(({ name }, i) => ({ ...parts[i], name, key: keys[i] }));
}
