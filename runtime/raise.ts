import { fail } from "./errors.js";

export function raiseError(message: string | null): never {
  fail("USER_RAISED_EXCEPTION", message ?? "The expression raised an error whose message is NULL.");
}
