import type { Identifier } from "estree";
import { remember } from "../../runtime/cache.js";

/** The words that strict code cannot declare, and the globals that generated code uses. */
const TAKEN = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield async of
  Array ArrayBuffer Infinity Map Math NaN Number Object Uint8Array`.split(/\s+/),
);

const LONGEST = 24;

const stems = new Map<string, string>();

function stemOf(hint: string): string {
  const words = hint.slice(0, 2 * LONGEST).replace(/[_ ]([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return words.replace(/^[^A-Za-z]+|[^A-Za-z0-9]/g, "").slice(0, LONGEST) || "value";
}

/** Gives out the identifiers of one program. A user's name is only a hint: it is cut down to letters and digits. */
export class Names {
  private readonly used = new Set<string>();
  private readonly counts = new Map<string, number>();

  fresh(hint: string): Identifier {
    const stem = remember(stems, hint, stemOf);
    let count = this.counts.get(stem) ?? 1;
    let name = stem;
    while (TAKEN.has(name) || this.used.has(name)) {
      count++;
      name = `${stem}${count}`;
    }
    this.counts.set(stem, count);
    this.used.add(name);
    return { type: "Identifier", name };
  }
}
