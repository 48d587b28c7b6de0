/** How the ids of zones are spelled. `Intl` ignores letter case and Java does not, and a table of ids would be large. */

/** The words that are all in capitals. The first form covers those such as PST and EDT. */
const ABBREVIATION = /^(?:[acehmpy][sd]t|[cemw]et|act|chat|gb|gmt|in|lhi|nsw|nz|prc|rok|su|uct|us|utc)$/;

const IRREGULAR_WORDS =
  "au es of BajaNorte BajaSur ComodRivadavia DeNoronha DumontDUrville EasterIsland McMurdo SystemV";

/** Ids that only `Intl` takes: abbreviations that are not in capitals, and old ids that Java has dropped. */
const NOT_IN_JAVA = /^[A-Z][a-z]{2}$|-New$|-Saskatchewan$/;

function spellWord(word: string): string {
  if (ABBREVIATION.test(word)) return word.toUpperCase();
  const irregular = IRREGULAR_WORDS.split(" ").find((each) => each.toLowerCase() === word);
  return irregular ?? word[0].toUpperCase() + word.slice(1);
}

/** The id in Java's letter case, in which most words have one capital, at the start. */
export function spellZoneId(id: string): string {
  return id.toLowerCase().replace(/[a-z]+/g, spellWord);
}

/** Whether Java knows, as it is written, an id that `Intl` takes. */
export function isJavaZoneId(id: string): boolean {
  return id === spellZoneId(id) && !NOT_IN_JAVA.test(id);
}
