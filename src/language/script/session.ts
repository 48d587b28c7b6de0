/** Scripts that have been run under the options of one compilation, and the language that each of their places has. */

import { fail, type Span } from "../../../runtime/errors.js";
import { checkLength } from "../../../runtime/limits.js";
import type { DefinedFunctions, FunctionName } from "../functions/functions.js";
import type { Plan, TableName } from "../plan/plan.js";
import type { Language } from "../resolve/resolver.js";
import type { Settings } from "../settings.js";
import { identifiedBy } from "../statement/identifier.js";
import type { DefinedNames, Parsed, QueryLanguage } from "../statement/language.js";
import { expressionsIn } from "../statement/parser.js";
import { printPath } from "../syntax/print.js";
import type { Syntax } from "../syntax/syntax.js";
import { sourceText } from "../syntax/syntax.js";
import { Tokens } from "../syntax/tokens.js";
import { Bodies, checkUsable } from "./bodies.js";
import { Catalog, type Place } from "./catalog.js";
import { Configuration } from "./configuration.js";
import type { History } from "./history.js";
import { Inliner, type StoredFunction } from "./inlining.js";
import { DEFAULT_NAMESPACE, isTemporaryKey, keysOf, qualified, spellingsOf } from "./names.js";
import type { Script, ScriptStatement } from "./script.js";
import { Variables } from "./variables.js";
import { keyOfViewpoint, type Viewpoint, viewpointAt } from "./viewpoint.js";
import { declaredSchema, type StoredTable, tableFunctionQuery, viewQuery } from "./views.js";

/** Parses an expression that follows a script, which has left this configuration. */
export function parseAfter(configuration: Configuration, source: Span, language: QueryLanguage): Syntax {
  const text = configuration.substituted(source.text);
  const tokens = new Tokens({ ...source, text, end: text.length }, "The expression");
  return expressionsIn(tokens, language).whole();
}

/** A view goes on reading what it was made from, though a temporary object gets the same name later. */
function lookUp<Meaning>(
  history: History<Meaning>,
  path: readonly string[],
  { time, home }: Viewpoint,
  settings?: Settings,
): Meaning | undefined {
  const keys = keysOf(path, home.namespace, settings);
  const isHidden = (key: string): boolean => isTemporaryKey(key) && !history.find([key], home.time);
  return history.find(
    keys.filter((key) => !isHidden(key)),
    time,
  );
}

export class ScriptSession {
  readonly catalog = new Catalog(({ path, span }, place) => path ?? this.pathOf(span, place));
  /** Where each statement stands. */
  readonly places = new Map<ScriptStatement, Place>();
  /** Where a statement after all of them would stand. */
  end: Place;
  /** Where the host's own texts stand: after its definitions, and before any other script. */
  readonly hostsEnd: Place;
  /** The values of `${name}` at the end. */
  configuration = new Configuration();
  private readonly bodies = new Bodies((viewpoint) => this.languageAt(viewpoint));
  private readonly inliner = new Inliner(this.bodies);
  private readonly variables = new Variables(this.catalog, this.bodies);
  private readonly identifiers = new Map<string, readonly string[]>();
  private readonly languages = new Map<Place, Map<string, QueryLanguage>>();

  /** `base` is the language that the options give. `hosts` is the option `definitions`, which may call any function. */
  constructor(
    private readonly base: Language,
    private readonly hosts: Script,
  ) {
    this.end = { time: 0, namespace: DEFAULT_NAMESPACE, settings: base.settings, isHosts: false };
    this.run(hosts);
    this.hostsEnd = { ...this.end, isHosts: true };
  }

  run(script: Script): this {
    const { catalog, base } = this;
    const isHosts = script === this.hosts;
    let { time } = this.end;
    for (const statement of script.statements) {
      const settings = { ...base.settings, ...statement.settings };
      const place = { time, namespace: catalog.namespace, settings, isHosts };
      time++;
      this.places.set(statement, place);
      catalog.run(statement.command, statement.span, place);
    }
    const settings = { ...base.settings, ...script.configuration.settings };
    this.end = { time, namespace: catalog.namespace, settings, isHosts: false };
    this.configuration = script.configuration;
    return this;
  }

  /** The language of a statement that stands at this place. */
  languageOf(place: Place): QueryLanguage {
    return this.languageAt(viewpointAt(place));
  }

  findFunction({ name, namespace = [] }: FunctionName, viewpoint: Viewpoint): StoredFunction | undefined {
    return lookUp(this.catalog.functions, [...namespace, ...name.split(".")], viewpoint);
  }

  findTable(path: readonly string[], viewpoint: Viewpoint): StoredTable | undefined {
    return lookUp(this.catalog.tables, path, viewpoint, viewpoint.place.settings);
  }

  /** The name of a table whose rows are not the script's, with what the script says of it. */
  outsideTable({ path, span }: TableName, viewpoint: Viewpoint): TableName {
    const { place, time, home } = viewpoint;
    const stored = this.findTable(path, viewpoint);
    const key = keysOf(path, home.namespace, place.settings).at(-1) as string;
    if (!stored && this.catalog.tables.isDropped(key, time))
      fail("TABLE_OR_VIEW_NOT_FOUND", `The script has dropped ${printPath(path)}.`, span);
    const spellings = spellingsOf(qualified(path, home.namespace), home.namespace);
    // Unless the script declares it, a table that is given by a bare name is in no schema.
    const otherNames = stored ? spellings : spellings.slice(-2);
    return { path, span, otherNames, schema: stored && declaredSchema(stored) };
  }

  /** The plan that reads a table or a view. */
  table(name: TableName, viewpoint: Viewpoint): Parsed<Plan> {
    const stored = this.findTable(name.path, viewpoint);
    if (stored) checkUsable(stored, name.span);
    if (stored?.command.query) return viewQuery(stored, name.span, viewpoint.time, this.bodies);
    return { body: { kind: "scan", table: this.outsideTable(name, viewpoint) }, length: 0, depth: 0 };
  }

  /** The plan of `TABLE view`, after all the statements. */
  planOf(view: StoredTable): Plan {
    const { span } = view.command.name;
    checkUsable(view, undefined);
    const { body, length } = viewQuery(view, span, this.end.time, this.bodies);
    checkLength(length - this.hosts.length, "The view, with all that it uses written out,");
    return { kind: "statement", input: body, unused: [] };
  }

  private parseExpression(source: Span, viewpoint: Viewpoint): Syntax {
    const { configuration } = viewpoint.place.isHosts ? this.hosts : this;
    return parseAfter(configuration, source, this.languageAt(viewpoint));
  }

  /**
   * A name is fixed where it is written, so no later SET VAR can turn a host's call into that of another function. It is
   * computed only once, though a body is parsed for each call.
   */
  private identify(text: Syntax, place: Place): readonly string[] {
    const key = `${place.time} ${place.isHosts} ${text.span?.start} ${sourceText(text)}`;
    const path = this.identifiers.get(key) ?? identifiedBy(text, this.languageOf(place));
    this.identifiers.set(key, path);
    return path;
  }

  private pathOf(name: Span, place: Place): readonly string[] {
    return expressionsIn(new Tokens(name, "The name"), this.languageOf(place)).path();
  }

  languageAt(viewpoint: Viewpoint): QueryLanguage {
    const { place } = viewpoint;
    const known = this.languages.get(place) ?? new Map<string, QueryLanguage>();
    const key = keyOfViewpoint(viewpoint);
    const language = known.get(key) ?? this.newLanguage(viewpoint);
    known.set(key, language);
    this.languages.set(place, known);
    return language;
  }

  private newLanguage(viewpoint: Viewpoint): QueryLanguage {
    const { place, time } = viewpoint;
    const { settings } = place;
    const defined = this.definedFunctions(viewpoint);
    const functions = this.base.functions.with(place.isHosts ? { defined, allowed: undefined } : { defined });
    /** The function of the script that a call means. One of Spark's or of the caller's may hide it. */
    const called = (call: FunctionName): StoredFunction | undefined => {
      const definition = this.findFunction(call, viewpoint);
      return definition && functions.find(call)?.defined && functions.allows(call) ? definition : undefined;
    };
    const names: DefinedNames = {
      freeLength: this.hosts.length,
      table: (name) => this.table(name, viewpoint),
      tableCall: (call) => {
        const definition = called(call);
        return definition?.command.table && tableFunctionQuery(definition, call, viewpoint, this.bodies);
      },
      scalarCall: (call) => {
        const definition = called(call);
        return definition && this.inliner.extentOf(definition, call.span as Span, viewpoint);
      },
    };
    return {
      settings,
      functions,
      params: this.base.params,
      intercept: viewpoint.isChecking ? undefined : this.base.intercept,
      variables: this.variables.scopeAt(time, settings),
      defined: names,
      identify: (text) => this.identify(text, place),
      parseExpression: (source) => this.parseExpression(source, viewpoint),
    };
  }

  private definedFunctions(viewpoint: Viewpoint): DefinedFunctions {
    const { place, time, home } = viewpoint;
    const isSeen = ({ path }: StoredFunction): boolean => lookUp(this.catalog.functions, path, viewpoint) !== undefined;
    return {
      find: (called) => {
        const definition = this.findFunction(called, viewpoint);
        return definition && this.inliner.entryOf(definition, viewpoint, this.hostsEnd?.namespace ?? place.namespace);
      },
      names: () =>
        this.catalog.functions
          .all(time)
          .filter(isSeen)
          .map(({ path }) => spellingsOf(path, home.namespace)[0].toLowerCase()),
    };
  }
}
