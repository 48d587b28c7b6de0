/** The bodies of a script's functions and views. Each is parsed when it is first used, and is held to the limits then. */

import { fail, type Span, usedAt } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import type { Parsed, QueryLanguage } from "../statement/language.js";
import { printPath } from "../syntax/print.js";
import type { Stored } from "./catalog.js";
import { keyOfViewpoint, type Viewpoint } from "./viewpoint.js";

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
  private readonly known = new Map<Stored, Map<string, ParsedBody<unknown>>>();
  /** The definitions that are being parsed, each for the sake of the one before it. */
  private readonly open: { readonly definition: Stored; readonly key: string; newest: number }[] = [];
  private depth = 0;

  constructor(readonly languageAt: (viewpoint: Viewpoint) => QueryLanguage) {}

  /** Does work on a definition for the sake of another. Such a chain counts towards `maxDepth`. */
  within<T>(work: () => T): T {
    try {
      this.depth++;
      checkDepth(this.depth, "The chain of definitions");
      return work();
    } finally {
      this.depth--;
    }
  }

  /** The definition's body as it is seen from this viewpoint. `parse` is called only once for that. */
  parsed<Body>(
    definition: Stored,
    viewpoint: Viewpoint,
    use: Span,
    parse: (language: QueryLanguage) => Parsed<Body>,
  ): ParsedBody<Body> {
    const key = keyOfViewpoint(viewpoint);
    const bodies = this.known.get(definition) ?? new Map();
    this.known.set(definition, bodies);
    const body: ParsedBody<Body> = bodies.get(key) ?? this.parseAnew(definition, viewpoint, use, parse);
    bodies.set(key, body);
    const user = this.open.at(-1);
    if (user) user.newest = Math.max(user.newest, body.newest);
    return body;
  }

  private parseAnew<Body>(
    definition: Stored,
    viewpoint: Viewpoint,
    use: Span,
    parse: (language: QueryLanguage) => Parsed<Body>,
  ): ParsedBody<Body> {
    const { open } = this;
    const key = keyOfViewpoint(viewpoint);
    const first = open.findIndex((other) => other.definition === definition && other.key === key);
    if (first >= 0)
      refuseCircle(
        open.slice(first).map((other) => other.definition),
        use,
      );
    const opened = { definition, key, newest: definition.place.time };
    open.push(opened);
    try {
      const { body, length, depth } = this.within(() => parse(this.languageAt(viewpoint)));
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
