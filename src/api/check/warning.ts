import type { Span } from "../../../runtime/errors.js";

/** Something in a text that is valid, but will fail or can hardly be meant. */
export interface CheckWarning {
  /** The kind of warning. For a constant that fails, it is the class of the error. */
  readonly code: string;
  readonly reason: string;
  readonly span: Span;
}
