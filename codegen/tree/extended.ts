/**
 * `{ ...base, ...more }`, for where `more` has a property that `base` may lack. V8 gives each object that a spread began
 * and that then grows a hidden class of its own, which is slow to make and slows all the code that reads it.
 */
export function extended<Base extends object, const More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}
