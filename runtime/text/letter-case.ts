import { spend } from "../limits.js";
import { offsetAfter } from "./code-points.js";

export function upperCase(text: string): string {
  return text.toUpperCase();
}

export function lowerCase(text: string): string {
  return text.toLowerCase();
}

/** Java maps case one character to one: `ß` has no capital. */
export function capitalOf(letter: string): string {
  const upper = letter.toUpperCase();
  return upper.length > letter.length ? letter : upper;
}

function foldLetter(letter: string): string {
  return [...capitalOf(letter).toLowerCase()][0];
}

/**
 * The form in which Java compares texts when it ignores case. Each letter is raised and then lowered, and one character
 * never becomes two. So `ı` and `İ` are `i`, but `ß` is not `ss`.
 */
export function foldAsJava(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, foldLetter).toLowerCase();
}

const STEPS_BEYOND_ASCII = 15;
const DIGRAPHS = "ǅǈǋǲ";
const IOTA_SUBSCRIPT = "\u0345";

/** Unicode's title case, which JavaScript lacks. It differs from upper case where one character is two letters. */
function titleCase(character: string): string {
  const upper = character.toUpperCase();
  if (character < "ß") return upper;
  spend(STEPS_BEYOND_ASCII);
  if (!/\p{Changes_When_Titlecased}/u.test(character)) return character;
  if (character.normalize("NFD").includes(IOTA_SUBSCRIPT, 1)) {
    const title = upper.slice(0, -1) + IOTA_SUBSCRIPT;
    return title.length === 2 ? title.normalize() : title;
  }
  const digraph = [...DIGRAPHS].find((each) => each.toUpperCase() === upper);
  return digraph ?? upper.replace(/(?<=\p{Lu})\p{Lu}+/u, lowerCase);
}

function capitalise(word: string): string {
  const first = word.slice(0, offsetAfter(word, 0, 1));
  // The word is lowered whole, since a sigma's form depends on the letters around it.
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

export function capitaliseWords(text: string): string {
  const lower = text.toLowerCase();
  // Lowering İ makes it longer, and the words would then lie elsewhere.
  if (lower.length !== text.length) return text.split(" ").map(capitalise).join(" ");
  let result = "";
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = text.indexOf(" ", start) + 1 || text.length;
    const code = lower.charCodeAt(start);
    if (code > 127 || text.charCodeAt(start) > 127) result += capitalise(text.slice(start, end));
    else if (code < 97 || code > 122) result += lower.slice(start, end);
    else result += String.fromCharCode(code - 32) + lower.slice(start + 1, end);
  }
  return result;
}
