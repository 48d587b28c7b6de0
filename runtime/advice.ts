/** A message recommends a function in a sentence at its end, as "Use size(tags)." or "Use try_divide to get NULL instead." */

import { FiresteelError } from "./errors.js";

/** `try_cast` is left out, since it is a cast and so is always allowed. */
const ADVICE = /^ Use (?!try_cast)(\w+)(?:\(| to get NULL)/;

/** These errors have the words of the expression's author, or of a caller's function. */
const QUOTING_CLASSES = ["USER_RAISED_EXCEPTION", "FAILED_EXECUTE_UDF"];

/** The reason, without the sentences that recommend any function but these. */
export function allowedAdviceIn(reason: string, allowed: readonly string[] | undefined): string {
  const isAllowed = (sentence: string): boolean => {
    const name = ADVICE.exec(sentence)?.[1];
    return !allowed || name === undefined || allowed.includes(name);
  };
  const sentences = reason.split(/(?<=[.?])(?= Use )/);
  return sentences.filter(isAllowed).join("");
}

export function withAllowedAdvice(error: unknown, allowed: readonly string[] | undefined): unknown {
  if (!allowed || !(error instanceof FiresteelError) || QUOTING_CLASSES.includes(error.code)) return error;
  const reason = allowedAdviceIn(error.reason, allowed);
  return reason === error.reason ? error : new FiresteelError(error.code, reason, error.span);
}
