/** How the ids of zones are spelled. `Intl` ignores letter case and Java does not, and a table of ids would be large. */

/** The words that are all in capitals. The first form covers those such as PST and EDT. */
const ABBREVIATION = /^(?:[acehmpy][sd]t|[cemw]et|act|chat|gb|gmt|in|lhi|nsw|nz|prc|rok|su|uct|us|utc)$/;

const IRREGULAR_WORDS =
  "au es of BajaNorte BajaSur ComodRivadavia DeNoronha DumontDUrville EasterIsland McMurdo SystemV";

/** The old ids that `Intl` keeps and Java has dropped. */
const DROPPED = /^roc$|-new$|-saskatchewan$/i;

function spelled(word: string): string {
  if (ABBREVIATION.test(word)) return word.toUpperCase();
  const irregular = IRREGULAR_WORDS.split(" ").find((each) => each.toLowerCase() === word);
  return irregular ?? word[0].toUpperCase() + word.slice(1);
}

/** Whether Java knows, as it is written, an id that `Intl` takes. Most words of an id have one capital, at the start. */
export function isJavaZoneId(id: string): boolean {
  return id === id.toLowerCase().replace(/[a-z]+/g, spelled) && !DROPPED.test(id);
}
