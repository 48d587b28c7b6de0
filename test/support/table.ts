import { expect, test } from "vitest";
import { compile, FiresteelError } from "../../src/index.js";

export const BACKENDS = ["codegen", "interpreter"] as const;

/** In place of an expected value: the error class, at compile time or on the row. */
export class Fails {
  constructor(readonly code: string) {}
}

export const fails = (code: string) => new Fails(code);

/** The result of the work, or the main class of the FiresteelError that it throws. */
export function outcome(work: () => unknown) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    return fails(error.code.split(".")[0]);
  }
}

/** One test, named for its rule, of `[expression, expected, row?]` on both back ends. */
export function rule(name: string, cases: [string, unknown, object?][], options = {}) {
  test(name, () => {
    for (const [expression, expected, row] of cases) {
      for (const backend of BACKENDS) {
        const got = outcome(() => compile(expression, { ...options, backend })(row ?? {}));
        expect(got, `${expression} on ${backend}`).toStrictEqual(expected);
      }
    }
  });
}
