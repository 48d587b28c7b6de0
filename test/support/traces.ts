/** What must hold of any trace. */
import { expect } from "vitest";
import { compile, FiresteelError, trace } from "../../src/index.js";

export function stepsOf(step) {
  return [step, ...step.children.flatMap(stepsOf)];
}

function outcomeOf(work) {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    return { error };
  }
}

/** The steps that mean the same as texts of their own, which those within a lambda or a definition do not. */
function standaloneSteps(step) {
  if (step.variables || step.span.usedAt || step.skipped) return [];
  return [step, ...step.children.flatMap(standaloneSteps)];
}

/**
 * Checks a trace against the compiled function, and with `everyStep` each of its steps against the function of that step's
 * text.
 */
export function checkTrace(compiled, expr, row, options, everyStep = false) {
  const root = trace(expr, row, options);
  const { value, error } = outcomeOf(() => compiled(row));
  expect(String(root.type)).toBe(String(compiled.type));
  // With a call of the caller's own, a failed trace is not run again, and so keeps a limit or a fault that only it meets.
  if (root.error && /\becho/.test(expr)) expect(error !== undefined || root.error.code === "LIMIT_EXCEEDED").toBe(true);
  else expect([root.value, root.error?.message]).toStrictEqual([value, error?.message]);
  expect(String(root)).toContain(" → ");
  for (const step of stepsOf(root)) {
    expect(["value", "error", "skipped"].filter((key) => key in step)).toHaveLength(1);
    expect(step.text).toBe(step.span.text.slice(step.span.start, step.span.end));
  }
  for (const step of everyStep ? standaloneSteps(root).slice(1) : []) {
    const alone = outcomeOf(() => compile(step.text, { ...options, backend: "interpreter" })(row));
    // An error is that of the whole row, and a part such as `*` or `a AS b` may not stand alone.
    if ("value" in step && "value" in alone) expect(step.value, step.text).toEqual(alone.value);
  }
}
