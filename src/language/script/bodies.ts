/** The bodies of a script's functions and views. Each is parsed when it is first used, and is held to the limits then. */

import { fail, type Span, usedAt } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import type { Parsed, QueryLanguage } from "../statement/language.js";
import { printPath } from "../syntax/print.js";
import type { Place, Stored } from "./catalog.js";

/** How a text that stands at some place sees the script's names. */
export interface Viewpoint {
  readonly place: Place;
  /** The time whose definitions are in force. For a function or a view, it is that of the statement that uses it. */
  readonly time: number;
  /** The text is only being checked, so a call of a defined function needs no more than its type. */
  readonly isChecking?: boolean;
}

export interface ParsedBody<Body> extends Parsed<Body> {
  /** The time of the latest definition that it uses, itself included. */
  readonly newest: number;
}

function refuseCircle(circle: readonly Stored[], use: Span): never {
  const isFunction = circle[0].command.kind === "create-function";
  const names = [...circle, circle[0]].map(({ path }) => printPath(path.slice(-1))).join(" uses ");
  // Unless something was replaced, Spark would not have found the name when the first of them was made.
  const isReplaced = circle.some(({ command }) => command.ifExists === "replace");
  const [cyclic, notFound] = isFunction
    ? ["CYCLIC_FUNCTION_REFERENCE", "ROUTINE_NOT_FOUND"]
    : ["RECURSIVE_VIEW", "TABLE_OR_VIEW_NOT_FOUND"];
  fail(isReplaced ? cyclic : notFound, `A definition cannot use itself: ${names}.`, use);
}

export class Bodies {
  private readonly known = new Map<Stored, Map<number, ParsedBody<unknown>>>();
  /** The definitions that are being parsed, each for the sake of the one before it. */
  private readonly open: { readonly definition: Stored; readonly time: number; newest: number }[] = [];
  private depth = 0;

  constructor(readonly languageAt: (viewpoint: Viewpoint) => QueryLanguage) {}

  /** Does work on a definition for the sake of another. Such a chain counts towards `maxDepth`. */
  within<T>(work: () => T): T {
    try {
      checkDepth(++this.depth, "The chain of definitions");
      return work();
    } finally {
      this.depth--;
    }
  }

  /** The definition's body as it is at this time. `parse` is called only once for that. */
  parsed<Body>(
    definition: Stored,
    time: number,
    use: Span,
    parse: (language: QueryLanguage) => Parsed<Body>,
  ): ParsedBody<Body> {
    const byTime = this.known.get(definition) ?? new Map();
    this.known.set(definition, byTime);
    const body: ParsedBody<Body> = byTime.get(time) ?? this.parseAnew(definition, time, use, parse);
    byTime.set(time, body);
    const user = this.open.at(-1);
    if (user) user.newest = Math.max(user.newest, body.newest);
    return body;
  }

  private parseAnew<Body>(
    definition: Stored,
    time: number,
    use: Span,
    parse: (language: QueryLanguage) => Parsed<Body>,
  ): ParsedBody<Body> {
    const { open } = this;
    const { place } = definition;
    const first = open.findIndex((other) => other.definition === definition && other.time === time);
    if (first >= 0)
      refuseCircle(
        open.slice(first).map((other) => other.definition),
        use,
      );
    const opened = { definition, time, newest: place.time };
    open.push(opened);
    try {
      const { body, length, depth } = this.within(() => parse(this.languageAt({ place, time })));
      return { body, length, depth: depth + 1, newest: opened.newest };
    } finally {
      open.pop();
    }
  }
}

/** Fails if only Spark can use the definition. */
export function checkUsable({ command: { fault } }: Stored, use: Span | undefined): void {
  usedAt(use, () => {
    if (fault) throw fault;
  });
}
