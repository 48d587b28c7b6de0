/** What a server must be told before it can run the last statement of a script. */

import type { Span } from "../../../runtime/errors.js";
import type { Place, StoredVariable } from "../../language/script/catalog.js";
import type { ScriptStatement } from "../../language/script/script.js";
import { parseAfter } from "../../language/script/session.js";
import type { QueryLanguage } from "../../language/statement/language.js";
import { printName } from "../../language/syntax/print.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { type Preparation, type RemoteScope, TemporaryObjects } from "./temporary-objects.js";

export class RemoteScript {
  /** It parses the last statement, and leaves it to Spark to judge the definitions. */
  readonly language: QueryLanguage;
  private readonly last: TemporaryObjects;
  private readonly statements: readonly ScriptStatement[];

  /** `place` is that of the last statement. */
  constructor(
    readonly scope: RemoteScope,
    readonly place: Place,
  ) {
    const { session } = scope;
    const parseExpression = (source: Span): Syntax => parseAfter(session.configuration, source, this.language);
    this.language = { ...session.languageOf(place), defined: undefined, parseExpression };
    this.last = new TemporaryObjects(scope, place);
    this.statements = [...session.places.keys()];
  }

  /** Spark's text for the last statement, or for a part of it. */
  translate(source: Span): string {
    return this.last.translate(source);
  }

  /** All that the translated texts need. The statements that set their variables keep the order of the script. */
  preparations(): Preparation[] {
    const byPlace = new Map<Place, readonly Preparation[]>([[this.place, this.last.preparations]]);
    const pending: StoredVariable[] = [...this.last.variables];
    for (const variable of pending) {
      for (const place of [variable.place, variable.assigned?.place]) {
        if (!place || byPlace.has(place)) continue;
        const objects = new TemporaryObjects(this.scope, place);
        const statement = this.variableStatement(place, objects);
        byPlace.set(place, [...objects.preparations, statement]);
        pending.push(...objects.variables);
      }
    }
    return [...byPlace].sort(([a], [b]) => a.time - b.time).flatMap(([, preparations]) => preparations);
  }

  /** The DECLARE or the SET VAR at this place. A variable that was dropped is still on the server, so it is replaced. */
  private variableStatement(place: Place, objects: TemporaryObjects): Preparation {
    const { command, span } = this.statements[place.time];
    if (command.kind !== "declare") return { text: objects.translate(span), place, span, undo: [] };
    const declaration = objects.translate({ ...span, start: command.names[0].span.start });
    const text = `DECLARE OR REPLACE VARIABLE ${declaration}`;
    const declared = this.scope.session.catalog.variables
      .all(place.time + 1)
      .filter((each) => each.command === command);
    const undo = declared.map(({ path }) => `DROP TEMPORARY VARIABLE IF EXISTS ${printName(path[2])}`);
    return { text, place, span, undo };
  }
}
