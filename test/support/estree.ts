/** Every object in a JavaScript syntax tree, parents first. */
export function* nodesIn(node) {
  if (typeof node !== "object" || node === null) return;
  yield node;
  for (const child of Object.values(node)) yield* nodesIn(child);
}
