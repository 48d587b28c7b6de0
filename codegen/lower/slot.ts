import type { Expression, Identifier } from "estree";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import type { StructType, Typed } from "../../runtime/types.js";
import { fieldKeys } from "../../runtime/values.js";
import type { Block } from "../js/block.js";
import { constant, NULL, objectOf } from "../js/expressions.js";
import { js } from "../js/template.js";
import { fieldOf } from "./kernel-view.js";
import {
  boxed,
  checked,
  type Destination,
  holdsNull,
  IGNORE_NULL,
  isKnownNull,
  type LoweredValue,
  nullTest,
  orNull,
  send,
} from "./value.js";

/** Variables that a value can be assigned to. */
export interface Slot extends Destination {
  readonly value: LoweredValue;
  readonly variables: readonly Identifier[];
}

/** Declares a slot that starts as NULL. A number that may be NULL gets a flag beside it, so that V8 need not box it. */
export function declareSlot(block: Block, hint: string, { type, nullable }: Typed): Slot {
  const isNumber = descriptorOf(type).form === "number";
  const code = block.variable(hint, isNumber ? constant(0) : NULL);
  const flag = isNumber && nullable ? block.variable(`${code.name}IsNull`, constant(true)) : undefined;
  const own = flag ? { code, isNull: flag } : orNull(code, nullable);
  return {
    value: own,
    variables: flag ? [code, flag] : [code],
    repeatable: true,
    put(value, inner) {
      inner.assign(code, checked(value, inner));
      if (flag && nullTest(own, inner)) inner.assign(flag, constant(false));
    },
    putNull(inner) {
      if (!nullable || isKnownNull(own, inner)) return;
      if (flag) inner.assign(flag, constant(true));
      else inner.assign(code, NULL);
    },
    putEither(value, inner) {
      const isAlike = !isNumber && holdsNull(value);
      if (isAlike) inner.assign(code, value.code);
      return isAlike;
    },
  };
}

/** The destination for a slot that is still NULL. */
export function firstAssignment({ put, putEither }: Slot): Destination {
  return { put, putEither, ...IGNORE_NULL, repeatable: true };
}

/** A struct whose fields are these values. */
export function structOf(type: StructType, fields: readonly LoweredValue[], block: Block): LoweredValue {
  const values = fields.map((field) => boxed(field, block));
  return { code: objectOf(fieldKeys(type), values), fields };
}

/** The value as it is now, safe from assignments to these variables. */
function snapshot(value: LoweredValue, changing: readonly Expression[], block: Block): LoweredValue {
  const isStable = (code: Expression): boolean =>
    code.type === "Literal" || (code.type === "Identifier" && !changing.includes(code));
  if (value.input) return value;
  if (isStable(value.code) && !changing.includes(value.isNull as Expression)) return value;
  const isNull = value.isNull && block.constant("wasNull", value.isNull);
  return { code: block.constant("was", value.code), isNull };
}

/** A number with a flag is copied with its flag, which takes no branch. */
function copy(value: LoweredValue, slot: Slot, block: Block): void {
  const [number, flag] = slot.variables;
  if (!flag || value.isNull?.type !== "Identifier") return send(value, block, slot);
  block.assign(number, value.code);
  block.assign(flag, value.isNull);
}

/** Declares a slot for a struct, with variables for each field, so that assigning to it allocates nothing. */
export function declareStructSlot(block: Block, hint: string, { type, nullable }: Typed & { type: StructType }): Slot {
  const flag = nullable ? block.variable(`${hint}IsNull`, constant(true)) : undefined;
  const slots = type.fields.map((field) => declareSlot(block, field.name, field));
  const variables = slots.flatMap((slot) => slot.variables);
  const fields = slots.map((slot) => slot.value);
  const own = { ...structOf(type, fields, block), isNull: flag };
  return {
    value: own,
    variables,
    repeatable: true,
    put(struct, inner) {
      if (struct.fields === fields) return;
      // Every new field is read before any is assigned, since one may be the old value of another.
      const next = slots
        .map((_, i) => fieldOf(struct, type, i, inner))
        .map((value, i) => (value === fields[i] ? value : snapshot(value, variables, inner)));
      for (const [i, slot] of slots.entries()) if (next[i] !== fields[i]) copy(next[i], slot, inner);
      if (flag && nullTest(own, inner)) inner.assign(flag, constant(false));
    },
    putNull(inner) {
      if (flag && !isKnownNull(own, inner)) inner.assign(flag, js`true`);
    },
  };
}
