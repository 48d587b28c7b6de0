/** A script's views, tables and table functions, as leaves of the plans that read them. */

import type { MakeStruct } from "../../../codegen/tree/nodes.js";
import { fail, locatedAt, type Span } from "../../../runtime/errors.js";
import { type DataType, formatType, quoteName, type StructType, structType } from "../../../runtime/types.js";
import { cast } from "../operations/casts.js";
import { canWiden } from "../operations/widening.js";
import { type Plan, tableOf } from "../plan/plan.js";
import { resolvePlan } from "../resolve/plan-resolver.js";
import { type Action, boundIn } from "../resolve/plan-tree.js";
import type { DefinedQuery, PlanSite, Relation } from "../resolve/relation.js";
import { Resolver } from "../resolve/resolver.js";
import type { Named } from "../resolve/scope.js";
import { type Settings, sameName } from "../settings.js";
import type { Parsed } from "../statement/language.js";
import { parseQuery } from "../statement/parser.js";
import { printPath } from "../syntax/print.js";
import type { SyntaxOf } from "../syntax/syntax.js";
import type { Bodies } from "./bodies.js";
import type { Stored } from "./catalog.js";
import type { CreateTable, DeclaredColumn } from "./commands.js";
import { inFunction, parameterScope, type StoredFunction, withDefaults } from "./inlining.js";
import { calledFrom, type Viewpoint, viewpointAt } from "./viewpoint.js";

export type StoredTable = Stored<CreateTable>;

/** The relation with these columns, each of which is computed once. */
function projected(relation: Relation, columns: readonly Named[]): Relation {
  const actions = [...relation.actions];
  const bound = columns.map((column) => ({ ...column, node: boundIn(actions, column.name, column.node) }));
  return { ...relation, actions, columns: bound };
}

/** The query's columns under the names, and in any types, that a list gives them in order. */
function asListed(
  columns: readonly Named[],
  list: readonly DeclaredColumn[],
  errorClass: string,
  settings: Settings,
): Named[] {
  if (list.length !== columns.length)
    fail(errorClass, `The definition names ${list.length} columns, and its query gives ${columns.length}.`);
  return list.map(({ name, type }, i) => ({
    name,
    node: type ? cast(columns[i].node, type, settings) : columns[i].node,
  }));
}

function checkNames(columns: readonly Named[], settings: Settings): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    const key = settings.caseSensitive ? name : name.toLowerCase();
    if (seen.has(key)) fail("COLUMN_ALREADY_EXISTS", `Two columns are named ${quoteName(name)}.`);
    seen.add(key);
  }
}

function partitionsLast<Column extends DeclaredColumn>(
  columns: readonly Column[],
  { command, place }: StoredTable,
): Column[] {
  const last = command.partitions.flatMap(({ name }) =>
    columns.filter((column) => sameName(column.name, name, place.settings)),
  );
  return [...columns.filter((column) => !last.includes(column)), ...last];
}

/** The columns of `CREATE TABLE name (columns)`. */
export function declaredSchema(table: StoredTable): StructType | undefined {
  const { columns, partitions } = table.command;
  if (!columns) return undefined;
  const all = partitionsLast([...columns, ...partitions.filter(({ type }) => type)], table);
  return structType(all.map(({ name, type, isNotNull }) => ({ name, type: type as DataType, nullable: !isNotNull })));
}

/** A view keeps the columns that it was made with, though what it reads has been replaced since. */
function asFirstMade(columns: readonly Named[], original: readonly Named[], settings: Settings): Named[] {
  return original.map(({ name, node: { type } }) => {
    const column = columns.find((other) => sameName(other.name, name, settings));
    if (!column)
      fail("INCOMPATIBLE_VIEW_SCHEMA_CHANGE", `What this view reads has lost the column ${quoteName(name)}.`);
    if (canWiden(column.node.type, type, settings)) return { name, node: cast(column.node, type, settings) };
    const reason = `The column ${quoteName(name)} was ${formatType(type)}, and is now ${formatType(column.node.type)}.`;
    return fail("CANNOT_UP_CAST_DATATYPE", reason);
  });
}

/** The plan of a view, or of a table that is made from a query, for a statement at this time. */
export function viewQuery(view: StoredTable, use: Span, timeOfUse: number, bodies: Bodies): Parsed<Plan> {
  const { command, place, path } = view;
  const { settings } = place;
  const query = { ...(command.query as Span), usedAt: use };
  const at = (time: number) => {
    const viewpoint = viewpointAt(place, time);
    const parsed = bodies.parsed(view, viewpoint, use, (language) => parseQuery(query, language));
    const resolve = (site: PlanSite): Relation => {
      const resolver = new Resolver(bodies.languageAt(viewpoint));
      return resolvePlan(parsed.body, { ...site, resolver, enclosing: undefined })[0];
    };
    return { ...parsed, resolve };
  };
  const current = at(command.isView ? timeOfUse : place.time);
  const original = current.newest > place.time ? at(place.time) : undefined;
  const columnsOf = ({ columns }: Relation, site: PlanSite): readonly Named[] => {
    const table = original && tableOf(original.body);
    const canCompare = original && (!table || site.tables(table));
    const kept = canCompare ? asFirstMade(columns, original.resolve(site).columns, settings) : columns;
    const named = command.columns
      ? asListed(kept, command.columns, "CREATE_VIEW_COLUMN_ARITY_MISMATCH", settings)
      : kept;
    checkNames(named, settings);
    return partitionsLast(named, view);
  };
  const body: DefinedQuery = {
    kind: "defined",
    name: printPath(path.slice(-1)),
    plan: current.body,
    resolve: (site) =>
      locatedAt({ ...command.name.span, usedAt: use }, () => {
        const relation = current.resolve(site);
        return projected(relation, columnsOf(relation, site));
      }),
  };
  return { body, length: current.length + (original?.length ?? 0), depth: current.depth };
}

/** The plan of a call of a table function. Its arguments are bound before the actions of its query. */
export function tableFunctionQuery(
  definition: StoredFunction,
  call: SyntaxOf<"call">,
  caller: Viewpoint,
  bodies: Bodies,
): Parsed<Plan> {
  const { command, place, path } = definition;
  const use = call.span as Span;
  const query = { ...(command.body as Span), usedAt: use };
  const viewpoint = calledFrom(caller, place);
  const parsed = bodies.parsed(definition, viewpoint, use, (language) =>
    withDefaults(parseQuery(query, language), definition, language),
  );
  const resolve = (site: PlanSite): Relation => {
    const args = site.resolver.tableCall<MakeStruct>(call, site.resolver.scopeOf([], site.enclosing)).operands;
    const resolver = new Resolver(inFunction(bodies.languageAt(viewpoint)));
    const bindings: Action[] = [];
    const enclosing = parameterScope(definition, args, bindings, resolver);
    const [relation] = resolvePlan(parsed.body, { ...site, resolver, enclosing });
    const listed = command.table?.columns;
    const mismatch = "USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH";
    const columns = listed
      ? locatedAt(query, () => asListed(relation.columns, listed, mismatch, place.settings))
      : relation.columns;
    return projected({ ...relation, actions: [...bindings, ...relation.actions] }, columns);
  };
  const body: DefinedQuery = { kind: "defined", name: printPath(path.slice(-1)), plan: parsed.body, resolve };
  return { ...parsed, body };
}
