/** Scripts under the options of a compilation. */

import { compiling } from "../../codegen/backends.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import type { Span } from "../../runtime/errors.js";
import type { Plan } from "../language/plan/plan.js";
import type { Language } from "../language/resolve/resolver.js";
import { lastQueryOf, parseScript, parseScripts, refuseWithoutQuery, type Script } from "../language/script/script.js";
import { ScriptSession } from "../language/script/session.js";
import type { Settings } from "../language/settings.js";
import { parseQuery } from "../language/statement/parser.js";
import { type SourceText, wholeText } from "../language/syntax/tokens.js";
import { Definitions, type Languages } from "./options/definitions.js";
import { hostLimits } from "./options/environment.js";
import { type CompileOptions, settingsOf } from "./options/options.js";
import { checkOption, TEXT } from "./options/rules.js";

/** What a thread needs to parse the definitions again. */
export interface DefinitionsSource extends Pick<CompileOptions, "limits"> {
  readonly texts: readonly SourceText[];
  /** They are for Spark, and so may have any of its settings. */
  readonly isForCluster?: boolean;
}

/** @internal A script that has been run after the definitions. */
export interface ScriptRun {
  readonly script: Script;
  readonly session: ScriptSession;
}

/** @internal */
export class ParsedDefinitions extends Definitions {
  readonly file: string | undefined;
  readonly settings: Partial<Settings>;
  readonly script: Script;

  constructor(readonly source: DefinitionsSource) {
    super();
    const settings = settingsOf({ limits: source.limits });
    this.script = compiling(settings.limits, () => {
      const spans = source.texts.map((text) => wholeText(text, "The script"));
      return parseScripts(spans, settings, source.isForCluster);
    });
    this.file = source.texts[0]?.file;
    this.settings = this.script.configuration.settings;
  }

  open(base: Language): ScriptSession {
    return compiling(hostLimits(base.settings.limits), () => new ScriptSession(base, this.script));
  }

  run(source: Span, base: Language): ScriptRun {
    const script = parseScript(source, base.settings, { earlier: this.script, isForCluster: this.source.isForCluster });
    return { script, session: this.open(base).run(script) };
  }

  languagesAfter(base: Language): Languages {
    return languagesIn(this.open(base));
  }

  lastQuery(source: Span, base: Language): Languages & { readonly plan: Plan } {
    const run = this.run(source, base);
    return lastQueryIn(run) ?? refuseWithoutQuery(run.script, source);
  }
}

/** @internal */
export function languagesIn(session: ScriptSession, place = session.end): Languages {
  return { language: session.languageOf(place), hostLanguage: session.languageOf(session.hostsEnd) };
}

/** @internal */
export function lastQueryIn({ script, session }: ScriptRun): (Languages & { readonly plan: Plan }) | undefined {
  const last = lastQueryOf(script);
  if (!last) return undefined;
  const languages = languagesIn(session, session.places.get(last));
  return { plan: parseQuery(last.span, languages.language).body, ...languages };
}

/** @internal The options, with which a statement may be a script. */
export function withScripts<Given extends CompileOptions>(options: Given): Given {
  return options.definitions === undefined
    ? { ...options, definitions: new ParsedDefinitions({ texts: [] }) }
    : options;
}

/**
 * Parses a script of definitions once, for the option `definitions` of any number of compilations. `file` names it in
 * errors, and `limits` holds for the script's own text.
 */
export function parseDefinitions(
  text: string,
  options: { readonly file?: string } & Pick<CompileOptions, "limits"> = {},
): Definitions {
  if (typeof text !== "string") badArgument("text", "a string", text);
  // The limits are checked as they are read.
  checkOption(options, { file: TEXT, limits: () => {} }, "options");
  return new ParsedDefinitions({ texts: [{ text, file: options.file }], limits: options.limits });
}
