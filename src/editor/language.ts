/** The colours of Spark SQL. They must cope with any text, so they do not use the compiler's tokens. */
import { StreamLanguage, type StringStream } from "@codemirror/language";

const KEYWORD =
  /^(and|as|between|case|collate|distinct|div|else|end|escape|except|from|ilike|in|is|lateral|like|limit|not|or|rlike|select|then|to|when|where|with)$/i;
const TYPE =
  /^(array|(big|small|tiny)?int|binary|boolean|date|decimal|double|float|interval|map|string|struct|time(stamp(_ntz)?)?|variant)$/i;

/** What a line leaves open for the next. */
interface LineState {
  quote: string | undefined;
  commentDepth: number;
}

function restOfComment(stream: StringStream, state: LineState): string {
  while (state.commentDepth > 0 && !stream.eol()) {
    if (stream.match("/*")) state.commentDepth++;
    else if (stream.match("*/")) state.commentDepth--;
    else stream.next();
  }
  return "comment";
}

function restOfQuoted(stream: StringStream, state: LineState): string {
  const isName = state.quote === "`";
  while (state.quote && !stream.eol()) {
    const character = stream.next();
    if (character === state.quote) state.quote = undefined;
    else if (character === "\\" && !isName) stream.next();
  }
  return isName ? "variableName" : "string";
}

function styleOfWord(stream: StringStream): string {
  const word = stream.current();
  if (stream.string[stream.start - 1] === ".") return "propertyName";
  if (KEYWORD.test(word)) return "keyword";
  if (stream.match(/^\s*\(/, false)) return "variableName.function";
  if (/^(true|false)$/i.test(word)) return "bool";
  if (/^null$/i.test(word)) return "null";
  return TYPE.test(word) ? "typeName" : "variableName";
}

function token(stream: StringStream, state: LineState): string | null {
  if (!state.quote && state.commentDepth === 0) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^--.*/)) return "comment";
    if (stream.match(/^\d+(\.\d*)?(e[+-]?\d+)?(bd|[dflsy])?\b/i)) return "number";
    if (stream.match(/^[\p{L}\w]+/u)) return styleOfWord(stream);
    if (stream.match("/*")) state.commentDepth = 1;
    else if (stream.match(/^['"`]/)) state.quote = stream.current();
    else return /[()[\],.]/.test(stream.next() ?? "") ? "punctuation" : "operator";
  }
  return state.quote ? restOfQuoted(stream, state) : restOfComment(stream, state);
}

export const SPARK_SQL = StreamLanguage.define<LineState>({
  name: "spark-sql",
  startState: () => ({ quote: undefined, commentDepth: 0 }),
  token,
  languageData: {
    commentTokens: { line: "--", block: { open: "/*", close: "*/" } },
    closeBrackets: { brackets: ["(", "[", "'", '"', "`"] },
  },
});
