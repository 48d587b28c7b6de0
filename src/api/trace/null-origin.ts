/** Where a NULL in a result began. */

import { containsType, sameType } from "../../../runtime/types.js";
import { isMap, type Value } from "../../../runtime/values.js";
import { type Evaluation, valueIn } from "./evaluations.js";

/** A value may hold one part many times over, so the search of it is bounded. */
const MOST_PARTS_SEARCHED = 100_000;

function holdsNull({ outcome, type }: Evaluation): boolean {
  const pending = [valueIn(outcome)];
  if (type.kind === "variant") return pending[0] === null;
  for (const value of pending) {
    if (value === null) return true;
    if (typeof value !== "object" || ArrayBuffer.isView(value) || pending.length > MOST_PARTS_SEARCHED) continue;
    const parts: Iterable<Value> = isMap(value) ? value.values() : Object.values(value);
    for (const part of parts) pending.push(part);
  }
  return false;
}

function isNull({ outcome }: Evaluation): boolean {
  return valueIn(outcome) === null;
}

/**
 * What may have passed a NULL on to this part, the likeliest first. Among the calls of a lambda that is the first. Among
 * other parts it is the last, which is the branch that was taken, or a defined function's body.
 */
function causesOf({ children, source }: Evaluation): Evaluation[] {
  const repeated = children.filter(({ number }) => number !== undefined);
  const others = children.filter(({ number }) => number === undefined);
  return [...repeated, ...others.reverse(), ...(source ? [source] : [])];
}

/**
 * Whether a NULL in `cause` can be the NULL that `whole` is or holds. A NULL from a filter's test cannot, since the test's
 * value is not in the result.
 */
function passesOn(cause: Evaluation, whole: Evaluation): boolean {
  if (cause.form === "row" || whole.form === "row") return true;
  if (isNull(whole)) return isNull(cause);
  return !isNull(cause) || containsType(whole.type, (type) => sameType(type, cause.type));
}

function isCollection({ type, number }: Evaluation): boolean {
  return number === undefined && (type.kind === "array" || type.kind === "map");
}

/** The innermost part from which the NULL came that is this value or is within it, if one is to be seen. */
export function nullOriginOf(root: Evaluation): Evaluation | undefined {
  /** Many names may have one source, which need be searched only once. */
  const known = new Map<Evaluation, Evaluation | undefined>();

  function firstOrigin(causes: readonly Evaluation[]): Evaluation | undefined {
    for (const cause of causes) {
      if (!known.has(cause)) known.set(cause, search(cause));
      const origin = known.get(cause);
      if (origin) return origin;
    }
    return undefined;
  }

  function search(whole: Evaluation): Evaluation | undefined {
    if (whole.form !== "row" && !holdsNull(whole)) return undefined;
    const causes = causesOf(whole);
    const origin = firstOrigin(causes.filter((cause) => passesOn(cause, whole)));
    // A lambda's variable has its NULL from the array or the map that is gone over, which may have made it.
    const earlier = origin?.form === "variable" ? firstOrigin(causes.filter(isCollection)) : undefined;
    if (origin) return earlier ?? origin;
    return isNull(whole) && whole.form !== "row" ? whole : undefined;
  }

  return search(root);
}
