import { fail } from "../errors.js";
import type { DataType } from "../types.js";
import type { Descriptor } from "./descriptor.js";

export function calendarInterval(type: DataType): Descriptor {
  fail("UNSUPPORTED", `Firesteel does not support ${type}.`);
}
