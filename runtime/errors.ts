/** A part of an expression's text. */
export interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The file that the text came from. */
  readonly file?: string;
  /** For a part of a definition: the place that uses the definition. */
  readonly usedAt?: Span;
}

/** Every failure of Firesteel. */
export class FiresteelError extends Error {
  override readonly name = "FiresteelError";

  constructor(
    /** Spark's error class, or `INVALID_INPUT`, `LIMIT_EXCEEDED`, `UNSUPPORTED` or `BACKEND_MISMATCH`. */
    readonly code: string,
    /** What went wrong: the message without its underlined excerpt. */
    readonly reason: string,
    /** The part of the expression at fault, where one is. */
    readonly span?: Span,
    options?: { cause?: unknown },
  ) {
    super(span ? `${reason}\n${excerptsOf(span)}` : reason, options);
  }
}

/** Whether what was thrown is an Error, of this realm or of another. */
export function isError(thrown: unknown): thrown is Error {
  return typeof (thrown as Error | null)?.message === "string" && typeof (thrown as Error).name === "string";
}

/** What `recovery` holds outside every `attempt`. It is known by its identity. */
export const NO_CLASSES: readonly string[] = [];

/** The error classes that the `attempt` in progress makes NULL of. */
export const recovery = { classes: NO_CLASSES };

/** Is thrown in place of an error that no one will see, since taking its stack trace costs ten times the throw. */
export const RECOVERED = Symbol("recovered");

export function isOfClass(code: string, classes: readonly string[]): boolean {
  return classes.some((name) => code.startsWith(name) && (code.length === name.length || code[name.length] === "."));
}

export function fail(code: string, reason: string, span?: Span): never {
  if (isOfClass(code, recovery.classes)) throw RECOVERED;
  throw new FiresteelError(code, reason, span);
}

/** The error with this span, unless it has one already. */
export function withSpan(error: unknown, span: Span | undefined): unknown {
  // The engine's own bounds on stack and size stand behind ours, for a caller who has raised those.
  if (
    isError(error) &&
    error.name === "RangeError" &&
    /call stack|Invalid (string|(typed )?array) length|size exceeded/.test(error.message)
  ) {
    const reason = `The expression or one of its values is too large for the JavaScript engine: ${error.message}.`;
    return new FiresteelError("LIMIT_EXCEEDED", reason, span);
  }
  return span && error instanceof FiresteelError && !error.span ? movedTo(span, error) : error;
}

function movedTo(span: Span, error: FiresteelError): FiresteelError {
  return new FiresteelError(error.code, error.reason, span, "cause" in error ? { cause: error.cause } : undefined);
}

/** Does work on a definition, and adds to any failure in it the place that uses the definition. */
export function usedAt<T>(use: Span | undefined, work: () => T): T {
  const extended = (span: Span | undefined): Span =>
    span ? { ...span, usedAt: extended(span.usedAt) } : (use as Span);
  try {
    return work();
  } catch (error) {
    throw use && error instanceof FiresteelError ? movedTo(extended(error.span), error) : error;
  }
}

/** Does the work, and gives this span to any failure in it that has none. */
export function locatedAt<T>(span: Span | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw withSpan(error, span);
  }
}

/** The result of the work, or undefined if it fails with an error of ours. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof FiresteelError) return undefined;
    throw error;
  }
}

/** The error with the row, the file or the column in which it happened before its reason. */
export function errorAt(
  where: string,
  error: Pick<FiresteelError, "code" | "reason" | "span" | "cause">,
): FiresteelError {
  const options = "cause" in error ? { cause: error.cause } : undefined;
  return new FiresteelError(error.code, `${where}: ${error.reason}`, error.span, options);
}

/** A string for a message: quoted, and cut where it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

const CONTEXT = 50;

/** Of a longer chain of uses, only the innermost ones and the outermost are shown. */
const MOST_USES_SHOWN = 4;

function excerptsOf(span: Span): string {
  const uses: Span[] = [];
  for (let use = span.usedAt; use; use = use.usedAt) uses[Math.min(uses.length, MOST_USES_SHOWN - 1)] = use;
  return [span, ...uses].map(underline).join("\nIt is used here:\n");
}

function lineLabel({ text, start, file }: Span): string {
  if (file === undefined && !text.includes("\n")) return "";
  const number = text.slice(0, start).split("\n").length;
  const line = `line ${number}: `;
  return file === undefined ? line : `${file}, ${line}`;
}

function underline(span: Span): string {
  const { text, start, end } = span;
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const newline = text.indexOf("\n", start);
  const lineEnd = newline < 0 ? text.length : newline;
  const from = Math.max(lineStart, start - CONTEXT);
  const stop = Math.min(end, lineEnd, start + 2 * CONTEXT);
  const to = Math.min(lineEnd, stop + CONTEXT);
  const cutBefore = from > lineStart ? "…" : "";
  const cutAfter = to < lineEnd ? "…" : "";
  const before = `  ${lineLabel(span)}${cutBefore}${text.slice(from, start)}`;
  const excerpt = `${before}${text.slice(start, to)}${cutAfter}`.replace(/\p{Cc}/gu, " ");
  const indent = " ".repeat([...before].length);
  const carets = "^".repeat([...text.slice(start, stop)].length || 1);
  return `${excerpt}\n${indent}${carets}`;
}
