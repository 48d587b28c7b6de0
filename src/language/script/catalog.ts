/** Runs the statements of a script that make and drop things. It only notes them, and resolves nothing. */

import { fail, type Span } from "../../../runtime/errors.js";
import type { Settings } from "../settings.js";
import { printPath } from "../syntax/print.js";
import type { Assignment, Command, CreateFunction, CreateTable, Declare, Drop, WrittenName } from "./commands.js";
import { History } from "./history.js";
import {
  DEFAULT_NAMESPACE,
  GLOBAL_TEMPORARY,
  isIn,
  keyOf,
  keysOf,
  type Namespace,
  qualified,
  TEMPORARY,
} from "./names.js";

/** Where a statement stands. A definition keeps the settings and the namespace that it was made under. */
export interface Place {
  readonly time: number;
  readonly namespace: Namespace;
  readonly settings: Settings;
  /** Whether it is in the option `definitions`, and so is the host's own text. */
  readonly isHosts: boolean;
}

export interface Stored<Made extends Command = CreateFunction | CreateTable> {
  readonly command: Made;
  readonly span: Span;
  /** Its name in full. */
  readonly path: readonly string[];
  readonly place: Place;
}

export interface StoredVariable extends Stored<Declare> {
  /** The last SET VAR of it, and where that stands. */
  readonly assigned?: Assignment & { readonly place: Place };
}

/** Gives the path of a name, which may be an IDENTIFIER. */
export type PathOf = (name: WrittenName, place: Place) => readonly string[];

function alreadyExists({ kind, lifetime }: CreateFunction | CreateTable): string {
  if (kind === "create-function") return "ROUTINE_ALREADY_EXISTS";
  return lifetime === "lasting" ? "TABLE_OR_VIEW_ALREADY_EXISTS" : "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS";
}

export class Catalog {
  readonly functions = new History<Stored<CreateFunction>>();
  readonly tables = new History<Stored<CreateTable>>();
  readonly variables = new History<StoredVariable>();
  namespace = DEFAULT_NAMESPACE;

  constructor(private readonly pathOf: PathOf) {}

  run(command: Command, span: Span, place: Place): void {
    switch (command.kind) {
      case "create-function":
        return this.create(this.functions, command, span, place);
      case "create-table":
        return this.create(this.tables, command, span, place, place.settings);
      case "declare":
        return this.declare(command, span, place);
      case "assign":
        return this.assign(command.assignments, place);
      case "drop":
        return this.drop(command, place);
      case "use":
        return this.use(this.pathOf(command.name, place), command.isCatalog);
      case "set":
        return this.checkIsNoVariable(command.value === undefined ? undefined : command.key, span, place);
      case "query":
      case "passed-over":
        return;
    }
  }

  private create<Made extends CreateFunction | CreateTable>(
    history: History<Stored<Made>>,
    command: Made,
    span: Span,
    place: Place,
    settings?: Settings,
  ): void {
    const { name, lifetime, ifExists } = command;
    const written = this.pathOf(name, place);
    const namespace = { temporary: TEMPORARY, global: GLOBAL_TEMPORARY, lasting: place.namespace }[lifetime];
    const path = qualified(written, namespace);
    if (lifetime !== "lasting" && !isIn(namespace, path))
      fail("INVALID_TEMP_OBJ_QUALIFIER", "A temporary object cannot be in a schema.", name.span);
    const key = keyOf(path, settings);
    const exists = history.find([key], place.time) !== undefined;
    if (exists && ifExists === "fail")
      fail(alreadyExists(command), `${printPath(written)} is defined already. Write CREATE OR REPLACE.`, name.span);
    if (!exists || ifExists === "replace") history.set(key, place.time, { command, span, path, place });
  }

  private variablePath(name: WrittenName, place: Place): string[] {
    const path = qualified(this.pathOf(name, place), TEMPORARY);
    return isIn(TEMPORARY, path) ? path : fail("UNRESOLVED_VARIABLE", "A variable cannot be in a schema.", name.span);
  }

  private declare(command: Declare, span: Span, place: Place): void {
    for (const name of command.names) {
      const path = this.variablePath(name, place);
      const key = keyOf(path, place.settings);
      const earlier = this.variables.find([key], place.time + 1);
      if (earlier?.command === command)
        fail("DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE", "This variable is named twice.", name.span);
      if (earlier && !command.replaces)
        fail("VARIABLE_ALREADY_EXISTS", "This variable is declared already. Write DECLARE OR REPLACE.", name.span);
      this.variables.set(key, place.time, { command, span, path, place });
    }
  }

  private assign(assignments: readonly Assignment[], place: Place): void {
    for (const assignment of assignments) {
      const { name } = assignment;
      const key = keyOf(this.variablePath(name, place), place.settings);
      const variable = this.variables.find([key], place.time + 1);
      if (!variable) fail("UNRESOLVED_VARIABLE", "No variable of this name is declared.", name.span);
      if (variable.assigned?.place === place) fail("DUPLICATE_ASSIGNMENTS", "This variable is set twice.", name.span);
      this.variables.set(key, place.time, { ...variable, assigned: { ...assignment, place } });
    }
  }

  private checkIsNoVariable(name: string | undefined, span: Span, { time, settings }: Place): void {
    if (name !== undefined && this.variables.find([keyOf([...TEMPORARY, name], settings)], time))
      fail("UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET", `${name} is a variable. Write SET VAR.`, span);
  }

  private use(path: readonly string[], isCatalog: boolean): void {
    const [catalog, schema] = isCatalog ? [path[0], DEFAULT_NAMESPACE[1]] : [this.namespace[0], ...path].slice(-2);
    this.namespace = [catalog, schema];
  }

  /** A lasting object that the script has not made may still be in Spark's catalog, so to drop one is no fault. */
  private drop(command: Drop, place: Place): void {
    const { object, name, isTemporary, mayBeMissing } = command;
    const { time, namespace, settings } = place;
    const path = this.pathOf(name, place);
    if (object === "schema") return this.dropSchema(command, [namespace[0], ...path].slice(-2), place);
    if (object === "table") {
      const keys = keysOf(path, namespace, settings);
      const key = keys.find((each) => this.tables.find([each], time)) ?? keys[keys.length - 1];
      return this.tables.set(key, time, undefined);
    }
    const isVariable = object === "variable";
    const history = isVariable ? this.variables : this.functions;
    const fullPath = qualified(path, isTemporary || isVariable ? TEMPORARY : namespace);
    const key = keyOf(fullPath, isVariable ? settings : undefined);
    if (!mayBeMissing && !history.find([key], time)) {
      if (isVariable || isTemporary)
        fail(isVariable ? "VARIABLE_NOT_FOUND" : "ROUTINE_NOT_FOUND", `There is no such ${object}.`, name.span);
      if (history.find(keysOf(path, namespace), time))
        fail("EXPECT_PERSISTENT_FUNCTION_NOT_TEMP", "Write DROP TEMPORARY FUNCTION for this function.", name.span);
    }
    history.set(key, time, undefined);
  }

  private dropSchema({ name, cascades }: Drop, [catalog, schema]: readonly string[], { time }: Place): void {
    for (const history of [this.functions, this.tables]) {
      for (const { path, place } of history.all(time)) {
        if (!isIn([catalog, schema], path)) continue;
        if (!cascades) fail("SCHEMA_NOT_EMPTY", "This schema is not empty. Write CASCADE after it.", name.span);
        const key = keyOf(path, history === this.tables ? place.settings : undefined);
        history.set(key, time, undefined);
      }
    }
  }
}
