/** A statement, a script or a selection, as work for a server. */

import { compiling } from "../../../codegen/backends.js";
import { attempt } from "../../../runtime/attempt.js";
import type { Span } from "../../../runtime/errors.js";
import { withSpan } from "../../../runtime/errors.js";
import { quoteName } from "../../../runtime/types.js";
import { baseLanguageOf } from "../../api/options/environment.js";
import type { Language } from "../../language/resolve/resolver.js";
import type { Place } from "../../language/script/catalog.js";
import { lastQueryOf, refuseWithoutQuery } from "../../language/script/script.js";
import { splitScript } from "../../language/script/split.js";
import type { Settings } from "../../language/settings.js";
import { type SourceText, wholeText } from "../../language/syntax/tokens.js";
import { asCall, badCall } from "../files/failures.js";
import { compileOptionsOf, definitionsOf, type Query } from "../run/query.js";
import type { TablePaths } from "../run/statement.js";
import { toSpark } from "./dialect.js";
import { type FileView, FileViews } from "./file-views.js";
import type { WireRelation } from "./protocol.js";
import { RemoteScript } from "./script.js";
import type { Session } from "./session.js";
import { settingsAt } from "./settings.js";
import { type RemoteRequest, readOf } from "./sources.js";
import { SCANNING_FAULTS, translateStatement } from "./statement-text.js";

/** Work for a server. It is planned before the server is reached, so a fault in a script is found at once. */
export interface RemoteWork {
  /** Those under which the rows are read and written. */
  readonly settings: Settings;
  relation(session: Session, request: RemoteRequest): Promise<WireRelation>;
}

async function addViews(session: Session, views: readonly FileView[], request: RemoteRequest): Promise<void> {
  for (const { name, paths, inputFormat, schema = request.reading.declared } of views) {
    const reading = { ...request.reading, declared: schema };
    const forView = inputFormat
      ? { ...request, source: undefined, reading: { ...reading, inputFormat } }
      : { ...request, reading };
    const located = paths.map((path) => request.locate?.(path) ?? path);
    const [input] = await readOf(session, located, forView);
    await session.command({ view: { input, name: quoteName(name), replaces: true } });
  }
}

/** Makes all that the script's translated texts use, and leaves the session with the settings of its last statement. */
async function prepare(session: Session, script: RemoteScript, request: RemoteRequest): Promise<void> {
  const { scope, place } = script;
  const preparations = asCall(() => compiling(place.settings.limits, () => script.preparations()));
  session.beforeLeaving(scope.files.all.map(({ name }) => `DROP VIEW IF EXISTS ${name}`));
  await addViews(session, scope.files.all, request);
  for (const preparation of preparations) {
    await session.configure(settingsAt(preparation.place, scope.session));
    session.beforeLeaving(preparation.undo);
    await session.statement(preparation.text).catch((error) => {
      throw withSpan(error, preparation.span);
    });
  }
  await session.configure(settingsAt(place, scope.session));
}

/** A compound statement has semicolons of its own. */
const COMPOUND = /^(\w+ *: *)?begin\b|^create +(or +replace +)?procedure\b/;

/** A text that we cannot split is for Spark to judge. */
function isLone(source: Span): boolean {
  const statements = attempt(SCANNING_FAULTS, splitScript, source);
  return !statements || statements.length <= 1 || COMPOUND.test(statements[0].skeleton);
}

/** The statement is sent as it is, so each table is a view of its own name. A command such as INSERT is carried out. */
function loneStatement(source: Span, tables: TablePaths, language: Language): RemoteWork {
  const dotted = [...tables.keys()].find((name) => name.includes("."));
  if (dotted)
    badCall(`On a cluster, ${dotted} would be a table of its own catalog. Give --table a name without a dot.`);
  const files = new FileViews();
  const text = translateStatement(source, language, { table: (name) => files.addNamed(name) });
  const given = Array.from(tables, ([name, paths]) => ({ name, paths }));
  return {
    settings: language.settings,
    async relation(session, request) {
      await addViews(session, [...given, ...files.all], request);
      return session.statement(text);
    },
  };
}

function wholeScript(source: Span, tables: TablePaths, base: Language, query: Query): RemoteWork {
  const run = definitionsOf(query).run(source, base);
  const last = lastQueryOf(run.script) ?? refuseWithoutQuery(run.script, source);
  const place = run.session.places.get(last) as Place;
  const script = new RemoteScript({ session: run.session, tables, files: new FileViews() }, place);
  const text = script.translate(last.span);
  return {
    settings: place.settings,
    async relation(session, request) {
      await prepare(session, script, request);
      return session.statement(text);
    },
  };
}

export function statementWork(statement: SourceText, tables: TablePaths, query: Query): RemoteWork {
  const base = baseLanguageOf(compileOptionsOf(query));
  return compiling(base.settings.limits, () => {
    const source = wholeText(statement, "The statement");
    const isAlone = query.definitions.texts.length === 0 && isLone(source);
    return isAlone ? loneStatement(source, tables, base) : wholeScript(source, tables, base, query);
  });
}

/** The query's `select` and `where`, over the files at these paths. */
export function selectionWork(paths: readonly string[], query: Query): RemoteWork {
  const definitions = definitionsOf(query).open(baseLanguageOf(compileOptionsOf(query)));
  const script = new RemoteScript({ session: definitions, tables: new Map(), files: new FileViews() }, definitions.end);
  return {
    settings: definitions.end.settings,
    async relation(session, request) {
      const [read, schema] = await readOf(session, paths, request);
      const relation = asCall(() => toSpark(query, script, read, schema));
      await prepare(session, script, request);
      return relation;
    },
  };
}
