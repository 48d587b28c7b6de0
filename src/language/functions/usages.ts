import type { Entry, Signature } from "./entry.js";

/** The signature as a call: `round(value[, scale])`. */
function formatSignature(name: string, { params }: Signature): string {
  if (!/^\w/.test(name) || ["and", "or", "div"].includes(name)) {
    return params.length === 1
      ? `${name}${params[0].name}`
      : params.map((param) => param.name).join(` ${name.toUpperCase()} `);
  }
  const parts = params.map(({ name: param, isOptional, isRest }, i) => {
    const comma = i === 0 ? "" : ", ";
    const ellipsis = isRest ? "…" : "";
    const text = `${comma}${param}${ellipsis}`;
    return isOptional ? `[${text}]` : text;
  });
  return `${name}(${parts.join("")})`;
}

/** The ways to call the function under this name. */
export function usagesOf(entry: Entry, name = entry.names[0]): string[] {
  return [...new Set(entry.signatures.map((signature) => formatSignature(name, signature)))];
}
