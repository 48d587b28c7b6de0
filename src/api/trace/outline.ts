/** A trace as lines to be read. What a reader can see for themselves, such as the value of a literal, is left out. */

import type { Span } from "../../../runtime/errors.js";
import { withDefaultLimits } from "../../../runtime/limits.js";
import { type Evaluation, valueIn } from "./evaluations.js";
import { nullOriginOf } from "./null-origin.js";
import { preview } from "./preview.js";
import { shortText } from "./short-text.js";
import type { RowTrace } from "./tracer.js";

/** It is plain data, which can leave a worker. */
export interface TraceLine {
  readonly depth: number;
  /** "omitted" is for a line that only counts calls or rows, and has no span and no result. */
  readonly status: "value" | "failed" | "skipped" | "omitted";
  /** Which call or row this is, with the lambda's variables, or else that the text is a definition's. */
  readonly label?: string;
  readonly text: string;
  readonly span?: Span;
  readonly result?: string;
  /** Says that the NULL of the result began here, or why the row failed here. */
  readonly note?: string;
}

const VALUE_ROOM = 48;
const VARIABLE_ROOM = 24;

/** A loop of more passes than this shows only some in full, and up to `MOST_LISTED` of the first on a line each. */
const MOST_IN_FULL = 3;
const MOST_LISTED = 5;

function holds(evaluation: Evaluation, test: (inner: Evaluation) => boolean): boolean {
  return test(evaluation) || evaluation.children.some((child) => holds(child, test));
}

function hasFailed(evaluation: Evaluation): boolean {
  return evaluation.outcome === "failed" || (evaluation.form === "row" && evaluation.children.some(hasFailed));
}

/** For a text that is not written where it is used: a computed column, a function's body, or a parameter's default. */
function definitionLabel(evaluation: Evaluation, parent: Evaluation): string | undefined {
  const isOfFunction = parent.form === "call" && evaluation.span.usedAt === parent.span;
  if (parent.form !== "name" && !isOfFunction) return undefined;
  return evaluation === parent.children.at(-1) ? "defined as" : "by default";
}

class OutlineWriter {
  readonly lines: TraceLine[] = [];
  private readonly nullOrigin: Evaluation | undefined;

  constructor(
    root: Evaluation,
    private readonly trace: RowTrace,
  ) {
    this.nullOrigin = nullOriginOf(root);
  }

  add(evaluation: Evaluation, depth: number, parent?: Evaluation, isInFull = true): void {
    const { span, outcome, type } = evaluation;
    const status = typeof outcome === "string" ? outcome : "value";
    const result = typeof outcome === "string" ? outcome : preview(outcome, type, VALUE_ROOM, this.timeZone);
    const label = parent && this.labelOf(evaluation, parent);
    // The rows of VALUES have no text of their own.
    const text = span === parent?.span ? "" : shortText(span);
    this.lines.push({ depth, status, label, text, span, result, note: this.noteOn(evaluation) });
    if (isInFull) this.addChildren(evaluation, depth + 1);
  }

  private get timeZone(): string {
    return this.trace.settings.timeZone;
  }

  private labelOf(evaluation: Evaluation, parent: Evaluation): string | undefined {
    const { number, variables } = evaluation;
    if (number === undefined) return definitionLabel(evaluation, parent);
    if (!variables) return `row ${number}`;
    const values = variables.map(
      ({ name, type, shown }) => `${name} = ${preview(shown, type, VARIABLE_ROOM, this.timeZone)}`,
    );
    return [`call ${number}`, ...values].join(", ");
  }

  private noteOn(evaluation: Evaluation): string | undefined {
    if (evaluation === this.nullOrigin) return "the NULL began here";
    const { error } = this.trace;
    const isCause = evaluation.outcome === "failed" && !evaluation.children.some(hasFailed);
    return isCause ? `${error?.code}: ${error?.reason}` : undefined;
  }

  /** Whether it holds what a reader looks for: the failure, or the start of the NULL. */
  private isOfNote(evaluation: Evaluation): boolean {
    return holds(evaluation, (inner) => inner === this.nullOrigin || inner.outcome === "failed");
  }

  /** Whether the line would say nothing that the parent's does not: as that of `2`, of `it`, or of `user` in `user.age`. */
  private isEvident(child: Evaluation, parent: Evaluation): boolean {
    if (child.number !== undefined || this.isOfNote(child)) return false;
    if (child.form === "literal" || child.form === "typed")
      return child.outcome !== "skipped" || parent.form !== "case";
    if (child.form === "variable") return child.outcome !== "skipped";
    const isPath = (inner: Evaluation): boolean => ["name", "member", "variable"].includes(inner.form);
    return parent.form === "member" && !holds(child, (inner) => !isPath(inner));
  }

  private addChildren(parent: Evaluation, depth: number): void {
    const { children, omitted } = parent;
    // An alias has the value of its operand, whose line would only repeat it.
    if (parent.form === "alias" && children.length > 0 && this.noteOn(children[0]) === undefined) {
      this.addChildren(children[0], depth);
      return;
    }
    const isLong = omitted > 0 || children.some(({ number = 0 }) => number > MOST_IN_FULL);
    const firstNull = children.find(({ number, outcome }) => number !== undefined && valueIn(outcome) === null);
    let shown = 0;
    for (const [i, child] of children.entries()) {
      const { number } = child;
      if (number === undefined) {
        if (!this.isEvident(child, parent)) this.add(child, depth, parent);
        continue;
      }
      const isLast = (children[i + 1]?.number ?? 0) <= number;
      const isInFull = !isLong || number === 1 || isLast || child === firstNull || this.isOfNote(child);
      if (!isInFull && number > MOST_LISTED) continue;
      if (number > shown + 1) this.addCount(number - shown - 1, child, depth);
      this.add(child, depth, parent, isInFull);
      shown = isLast ? 0 : number;
    }
  }

  private addCount(count: number, next: Evaluation, depth: number): void {
    const noun = next.form === "row" ? "row" : "call";
    const ending = count === 1 ? "" : "s";
    this.lines.push({ depth, status: "omitted", text: `… ${count} more ${noun}${ending}` });
  }
}

/** The lines of the trace, or of a part of it. */
export function outlineOf(trace: RowTrace, root = trace.root): TraceLine[] {
  return withDefaultLimits(() => {
    const writer = new OutlineWriter(root, trace);
    writer.add(root, 0);
    return writer.lines;
  });
}

function printLine({ depth, label, text, result, note }: TraceLine): string {
  const subject = [label, text].filter(Boolean).join(": ");
  const pieces = ["  ".repeat(depth), subject, result && ` → ${result}`, note && `  ← ${note}`];
  return pieces.join("");
}

export function printTrace(trace: RowTrace, root = trace.root): string {
  return outlineOf(trace, root).map(printLine).join("\n");
}
