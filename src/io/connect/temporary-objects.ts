/**
 * The temporary functions and views that one statement of a script needs on a server. Each stands for a definition as
 * that statement sees it, so nothing is written, and a definition that is not used is never sent.
 */

import { fail, type Span } from "../../../runtime/errors.js";
import { formatType, quoteName } from "../../../runtime/types.js";
import type { TableName } from "../../language/plan/plan.js";
import { Bodies } from "../../language/script/bodies.js";
import type { Place, Stored, StoredVariable } from "../../language/script/catalog.js";
import type { CreateTable } from "../../language/script/commands.js";
import type { StoredFunction } from "../../language/script/inlining.js";
import { DEFAULT_NAMESPACE, keyOf, qualified, TEMPORARY } from "../../language/script/names.js";
import type { ScriptSession } from "../../language/script/session.js";
import { calledFrom, type Viewpoint, viewpointAt } from "../../language/script/viewpoint.js";
import type { StoredTable } from "../../language/script/views.js";
import { sameName } from "../../language/settings.js";
import { findTable } from "../../language/statement/tables.js";
import { printName, printNames } from "../../language/syntax/print.js";
import { sourceText } from "../../language/syntax/syntax.js";
import type { TablePaths } from "../run/statement.js";
import type { FileViews } from "./file-views.js";
import { type SparkNames, translateStatement } from "./statement-text.js";

/** A statement that prepares the server's session. */
export interface Preparation {
  readonly text: string;
  /** Its settings are those of this place. */
  readonly place: Place;
  /** What is blamed if the server refuses it. */
  readonly span: Span;
  /** The statements that take back what it has made. */
  readonly undo: readonly string[];
}

/** What the statements of a script share. */
export interface RemoteScope {
  readonly session: ScriptSession;
  readonly tables: TablePaths;
  readonly files: FileViews;
}

/** All of a definition's text that follows its name. */
function afterName({ command, span }: Stored): Span {
  return { ...span, start: command.name.span.end };
}

/** The query with the columns that the definition gives it. A line break ends any comment in the query. */
function withColumns(query: string, { columns, partitions }: CreateTable): string {
  let result = query;
  if (columns) {
    const names = columns.map(({ name }) => name);
    const items = columns.map(({ name, type }) =>
      type ? `CAST(${printName(name)} AS ${formatType(type)}) AS ${printName(name)}` : printName(name),
    );
    result = `SELECT ${items.join(", ")} FROM (${result}\n) AS listed(${printNames(names)})`;
  }
  const last = printNames(partitions.map(({ name }) => name));
  return last ? `SELECT * EXCEPT (${last}), ${last} FROM (${result}\n)` : result;
}

/** Spark is not sent USE, since a schema that the script would have made is not there. */
function inNamespace(path: readonly string[], { namespace }: Place): readonly string[] | undefined {
  const isFile = path.at(-1)?.includes("/");
  if (namespace === DEFAULT_NAMESPACE || isFile) return undefined;
  const full = qualified(path, namespace);
  return full[0] === DEFAULT_NAMESPACE[0] ? full.slice(1) : full;
}

export class TemporaryObjects {
  /** Each comes after those that it uses. */
  readonly preparations: Preparation[] = [];
  /** The variables that the texts may read. A column could have the same name, which only Spark can tell. */
  readonly variables = new Set<StoredVariable>();
  private readonly bodies = new Bodies((viewpoint) => this.scope.session.languageAt(viewpoint));
  /** The texts of the objects that would have one name, by that name. */
  private readonly versions = new Map<string, string[]>();

  /** `place` is that of the statement. */
  constructor(
    private readonly scope: RemoteScope,
    private readonly place: Place,
  ) {}

  /** Spark's text for a part of the statement. */
  translate(source: Span): string {
    return this.translateAt(source, viewpointAt(this.place));
  }

  /** `renamed` is the function whose body this is, with its new name. */
  private translateAt(source: Span, viewpoint: Viewpoint, renamed?: [StoredFunction, string]): string {
    const names: SparkNames = {
      table: (name) => this.table(name, viewpoint),
      function: (name) => this.function(name, viewpoint),
      value: (name) => {
        this.noteVariable(name, viewpoint);
        return (renamed && parameter(name, ...renamed)) ?? this.column(name, viewpoint);
      },
    };
    return translateStatement(source, this.scope.session.languageAt(viewpoint), names);
  }

  /**
   * Gives the path of the definition's temporary object. Viewpoints that give it the same text share one.
   * `bodyOf` gives all that follows its name.
   */
  private object(
    definition: Stored,
    viewpoint: Viewpoint,
    use: Span,
    wanted: string,
    bodyOf: (name: string) => string,
  ): string[] {
    const { command, place } = definition;
    const isFunction = command.kind === "create-function";
    const { body } = this.bodies.parsed(definition, viewpoint, use, () => {
      const version = bodyOf(wanted);
      const [name, isNew] = this.nameFor(wanted, `${place.time} ${version}`);
      // A body may name its own function, so under another name it is translated again.
      const rest = name === wanted ? version : bodyOf(name);
      const kind = isFunction ? "FUNCTION" : "VIEW";
      const drop = isFunction ? "DROP TEMPORARY FUNCTION" : "DROP VIEW";
      const text = `CREATE OR REPLACE TEMPORARY ${kind} ${quoteName(name)} ${rest}`;
      const undo = `${drop} IF EXISTS ${quoteName(name)}`;
      if (isNew) this.preparations.push({ text, place, span: { ...command.name.span, usedAt: use }, undo: [undo] });
      return { body: name, length: 0, depth: 0 };
    });
    return [body];
  }

  /** The first version gets the name as it is, and any other a number after it. */
  private nameFor(wanted: string, version: string): [name: string, isNew: boolean] {
    const versions = this.versions.get(wanted) ?? [];
    const isNew = !versions.includes(version);
    if (isNew) this.versions.set(wanted, [...versions, version]);
    const index = isNew ? versions.length : versions.indexOf(version);
    return [index === 0 ? wanted : `${wanted} ${index + 1}`, isNew];
  }

  /** The temporary function has the full name in backquotes, so that a column without an alias is named as it is locally. */
  private function({ path, span }: TableName, viewpoint: Viewpoint): string[] | undefined {
    const { session } = this.scope;
    const called = { name: path[path.length - 1], namespace: path.length > 1 ? path.slice(0, -1) : undefined };
    const definition = session.findFunction(called, viewpoint);
    const label = definition && session.languageAt(viewpoint).functions.find(called)?.defined?.label;
    if (!definition || !label) return undefined;
    const rest = afterName(definition);
    const within = calledFrom(viewpoint, definition.place);
    return this.object(definition, within, span, label, (name) =>
      definition.command.body
        ? this.translateAt(rest, within, [definition, name])
        : (sourceText({ span: rest }) as string),
    );
  }

  private table(name: TableName, viewpoint: Viewpoint): readonly string[] | undefined {
    const { session, tables, files } = this.scope;
    const stored = session.findTable(name.path, viewpoint);
    if (stored?.command.fault) {
      const reason = "A definition is sent as a temporary view, which cannot have this clause.";
      fail("UNSUPPORTED", reason, { ...(stored.command.fault.span as Span), usedAt: name.span });
    }
    if (stored?.command.query) return this.view(stored, viewpoint.time, name.span);
    const table = session.outsideTable(name, viewpoint);
    const paths = findTable(tables, table, viewpoint.place.settings);
    if (paths) return files.add({ paths, schema: table.schema });
    if (stored && stored.command.lifetime !== "lasting") return this.view(stored, viewpoint.time, name.span);
    return files.addNamed(name) ?? inNamespace(name.path, viewpoint.home);
  }

  /** A view without a query names a data source. */
  private view(definition: StoredTable, timeOfUse: number, use: Span): string[] {
    const { command, place, path } = definition;
    const within = viewpointAt(place, command.isView ? timeOfUse : place.time);
    const plainName = path[path.length - 1].replace(/\W/g, "_");
    const wanted = `firesteel_${place.time + 1}_${plainName}`;
    return this.object(definition, within, use, wanted, () =>
      command.query
        ? `AS ${withColumns(this.translateAt(command.query, within), command)}`
        : (sourceText({ span: afterName(definition) }) as string),
    );
  }

  /** A table that is renamed has only the last part of its name as its alias, so `shop.orders.id` loses its schema. */
  private column({ path }: TableName, viewpoint: Viewpoint): readonly string[] | undefined {
    const { session, tables } = this.scope;
    const isRenamed = (table: readonly string[]): boolean =>
      session.findTable(table, viewpoint) !== undefined || tables.has(table.join("."));
    const length = [3, 2].find((parts) => parts < path.length && isRenamed(path.slice(0, parts)));
    return length ? path.slice(length - 1) : undefined;
  }

  private noteVariable({ path, span }: TableName, { place, time }: Viewpoint): void {
    const { variables } = this.scope.session.catalog;
    const keys = path.slice(0, 3).map((name) => keyOf([...TEMPORARY, name], place.settings));
    const variable = variables.find(keys, time);
    if (!variable) return;
    if (variable !== variables.find(keys, this.place.time)) {
      const reason =
        "This variable changes after the table is made. On a cluster the table is a view, which would see that.";
      fail("UNSUPPORTED", `${reason} Give the later value another variable.`, span);
    }
    this.variables.add(variable);
  }
}

/** A parameter may be qualified by its function's name, as in `f.x`. This gives its path under the function's new name. */
function parameter({ path }: TableName, definition: StoredFunction, newName: string): string[] | undefined {
  const { command, place } = definition;
  const [first, second, ...rest] = path;
  const isOwn = second !== undefined && first.toLowerCase() === definition.path.at(-1)?.toLowerCase();
  const isParameter = isOwn && command.params.some(({ name }) => sameName(name, second, place.settings));
  return isParameter ? [newName, second, ...rest] : undefined;
}
