/** `firesteel/functions`: expressions built from Columns, with Spark's functions under their own names. */

export * from "./column/builders.js";
export type { ColumnOrName, Options } from "./column/calls.js";
export { Column, type ColumnOrValue } from "./column/column.js";
export * from "./column/generated.js";
export { arrow } from "./column/javascript-lambdas.js";
export type { Lambda } from "./column/lambdas.js";
