import { FiresteelError } from "./errors.js";
import { spend } from "./limits.js";

const STEPS_TO_THROW = 500;

/** The kernel's result, or NULL where it fails with one of these classes: how legacy mode and `try_` forms are made. */
export function attempt<Args extends unknown[], Result>(
  classes: readonly string[],
  kernel: (...args: Args) => Result,
  ...args: Args
): Result | null {
  try {
    return kernel(...args);
  } catch (error) {
    if (!(error instanceof FiresteelError && classes.includes(error.code.split(".")[0]))) throw error;
    spend(STEPS_TO_THROW);
    return null;
  }
}
