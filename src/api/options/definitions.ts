/** The option `definitions`. Only `parseDefinitions` and `sql` make one, so a bundle without them has no code for scripts. */

import type { Span } from "../../../runtime/errors.js";
import type { Plan } from "../../language/plan/plan.js";
import type { Language } from "../../language/resolve/resolver.js";
import type { Settings } from "../../language/settings.js";
import type { QueryLanguage } from "../../language/statement/language.js";

/** The language of the text that is compiled, and that of the host's own texts, which may call any function. */
export interface Languages {
  readonly language: QueryLanguage;
  readonly hostLanguage: QueryLanguage;
}

/** A script that `parseDefinitions` has parsed. */
export abstract class Definitions {
  /** What the script is called in errors. */
  abstract readonly file: string | undefined;
  /** @internal The settings that the script leaves changed. */
  abstract readonly settings: Partial<Settings>;

  /** @internal `base` is the language that the other options give. */
  abstract languagesAfter(base: Language): Languages;

  /** @internal Runs another script after this one, and gives the plan of its last query. */
  abstract lastQuery(script: Span, base: Language): Languages & { readonly plan: Plan };
}
