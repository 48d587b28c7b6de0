/** `firesteel/functions`: expressions built from Columns, with Spark's functions under their own names. */

export * from "./api/column/builders.js";
export type { ColumnOrName, Options } from "./api/column/calls.js";
export { Column, type ColumnOrValue } from "./api/column/column.js";
export * from "./api/column/generated.js";
export { arrow } from "./api/column/javascript-lambdas.js";
export type { Lambda } from "./api/column/lambdas.js";
