import { fail } from "./errors.js";

/**
 * The contract between a built module and this runtime: the kernels' names and arguments, and the forms of values.
 * A change that an older runtime could run wrongly takes a new number. Every earlier number must still be run.
 */
export const MODULE_FORMAT = 1;

/** What a built module calls first. */
export function checkModuleFormat(format: number): void {
  if (Number.isInteger(format) && format >= 1 && format <= MODULE_FORMAT) return;
  fail(
    "UNSUPPORTED",
    `This module has format ${format}, and this Firesteel runs formats up to ${MODULE_FORMAT}. Upgrade Firesteel, or build the module again.`,
  );
}
