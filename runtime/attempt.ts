import { FiresteelError, isOfClass, RECOVERED, recovery } from "./errors.js";
import { spend } from "./limits.js";

const STEPS_TO_THROW = 500;

/** The kernel's result, or NULL where it fails with one of these classes: how legacy mode and `try_` forms are made. */
export function attempt<Args extends unknown[], Result>(
  classes: readonly string[],
  kernel: (...args: Args) => Result,
  ...args: Args
): Result | null {
  const outer = recovery.classes;
  recovery.classes = classes;
  try {
    return kernel(...args);
  } catch (error) {
    if (error !== RECOVERED && !(error instanceof FiresteelError && isOfClass(error.code, classes))) throw error;
    spend(STEPS_TO_THROW);
    return null;
  } finally {
    recovery.classes = outer;
  }
}
