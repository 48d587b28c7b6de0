import { fail, quoted, type Span } from "../../../runtime/errors.js";
import { checkDepth, checkLength } from "../../../runtime/limits.js";

export interface Token {
  readonly kind: "word" | "quoted-name" | "string" | "number" | "symbol" | "end";
  /** As written, but a quoted name is without its quotes. */
  readonly text: string;
  /** A word in lower case, or a symbol. Empty for the other kinds. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

/** Whether the token at this index is the colon of `:name`. One right after a name or a bracket is part of a type or a path. */
export function isParamMarker(tokens: readonly Token[], i: number): boolean {
  const before: Token | undefined = tokens[i - 1];
  const endsOperand = before?.end === tokens[i].start && (isName(before) || [")", "]"].includes(before.key));
  return tokens[i].key === ":" && !endsOperand;
}

export function isName({ kind }: Token): boolean {
  return kind === "word" || kind === "quoted-name";
}

// A backslash at the end of a line carries a comment on to the next.
const BLANK = /\s+|--[^\r\n]*(?:(?<=\\)\n[^\r\n]*)*/y;
const NUMBER = /(?:\d+(?:[YSL](?![\p{L}\w]))|(?:\d+\.\d*|\.\d+|\d+(?!\.))(?:E[+-]?\d+)?(?:BD|[DF])?(?![\p{L}\w]))/iuy;
const WORD = /[\p{L}\w]+/uy;
// `>` stands alone, so that `ARRAY<ARRAY<INT>>` closes. The parser joins the shifts.
const SYMBOL = /<=>|->|=>|::|<<|<=|<>|>=|==|!=|!<|!>|\|\||\|>|[-+*/%&|^~!<>=()[\],.:;?]/y;

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** Where the comment that opens at `start` ends. It is undefined if the comment is never closed. */
function bracketedCommentEnd(text: string, start: number): number | undefined {
  let depth = 0;
  for (let i = start; i < text.length; i++) {
    const pair = text.slice(i, i + 2);
    if (pair !== "/*" && pair !== "*/") continue;
    depth += pair === "/*" ? 1 : -1;
    if (depth === 0) return i + 2;
    i++;
  }
  return undefined;
}

/** Where the spaces or the comment at `start` end. It is 0 if there are none. */
export function blankEnd(source: Span, start: number): number {
  const { text } = source;
  if (!text.startsWith("/*", start)) return matchEnd(BLANK, text, start);
  return (
    bracketedCommentEnd(text, start) ??
    fail("UNCLOSED_BRACKETED_COMMENT", "This comment is never closed.", { ...source, start, end: start + 2 })
  );
}

export function quoteEnd(source: Span, start: number, isRaw: boolean): number {
  const { text } = source;
  const quote = text[start];
  for (let i = start + 1; i < text.length; i++) {
    const isDoubledQuote = text[i] === quote && text[i + 1] === quote;
    const isBackslashEscape = text[i] === "\\" && quote !== "`";
    if (!isRaw && (isDoubledQuote || isBackslashEscape)) i++;
    else if (text[i] === quote) return i + 1;
  }
  fail("PARSE_SYNTAX_ERROR", `This ${quote} is never closed.`, { ...source, start });
}

function unexpectedCharacter(source: Span, start: number): never {
  const hint = source.text.startsWith("${", start) ? " No SET has given this name a value." : "";
  const reason = `Unexpected character ${quoted(source.text[start])}.${hint}`;
  fail("PARSE_SYNTAX_ERROR", reason, { ...source, start, end: start + 1 });
}

function tokenAt(source: Span, start: number, afterName: boolean): Token {
  const { text } = source;
  const token = (kind: Token["kind"], end: number): Token => {
    const written = text.slice(start, end);
    const key = kind === "word" || kind === "symbol" ? written.toLowerCase() : "";
    return { kind, text: written, key, start, end };
  };
  const first = text[start];
  if (first === "'" || first === '"') return token("string", quoteEnd(source, start, false));
  if ((first === "r" || first === "R") && /['"]/.test(text[start + 1] ?? ""))
    return token("string", quoteEnd(source, start + 1, true));
  if (first === "`") {
    const end = quoteEnd(source, start, false);
    return { kind: "quoted-name", text: text.slice(start + 1, end - 1).replaceAll("``", "`"), key: "", start, end };
  }
  const isMemberDot = first === "." && afterName;
  const mayBeNumber = first <= "9" && !isMemberDot;
  const number = mayBeNumber ? matchEnd(NUMBER, text, start) : 0;
  if (number) return token("number", number);
  const symbol = matchEnd(SYMBOL, text, start);
  if (symbol) return token("symbol", symbol);
  const word = matchEnd(WORD, text, start);
  return word ? token("word", word) : unexpectedCharacter(source, start);
}

/** A text, with the name of any file that it came from. */
export type SourceText = Pick<Span, "text" | "file">;

/** A whole text, which is held to `maxLength`. `what` names it in messages. */
export function wholeText(source: string | SourceText, what: string): Span {
  const { text, file }: SourceText = typeof source === "string" ? { text: source } : source;
  checkLength(text.length, what);
  const span = { text, start: 0, end: text.length };
  return file === undefined ? span : { ...span, file };
}

/** The tokens of a part of a text, or just the first few. One for the end comes last. */
export function tokenise(source: Span, most = Infinity): Token[] {
  const { end } = source;
  const tokens: Token[] = [];
  for (let at = source.start; at < end && tokens.length < most; ) {
    const skipped = blankEnd(source, at);
    const last = tokens.at(-1);
    const afterName = last?.end === at && last.kind === "quoted-name";
    if (!skipped) tokens.push(tokenAt(source, at, afterName));
    at = skipped || tokens[tokens.length - 1].end;
  }
  tokens.push({ kind: "end", text: "", key: "", start: end, end });
  return tokens;
}

export const ARROW_ADVICE = " A lambda is written with ->, as in x -> x + 1.";

/** For JavaScript's operators, by the two characters that end with the first one that is unexpected. */
const SYMBOL_ADVICE = new Map(
  Object.entries({ "&&": " Write AND for &&.", "==": " Write = for ===, and != for !==." }),
);

function adviceOn({ key, start }: Token, text: string): string {
  if (key === "=>") return ARROW_ADVICE;
  if (key === "?") return " Write CASE WHEN a THEN b ELSE c END for a ? b : c.";
  return SYMBOL_ADVICE.get(text[start - 1] + key) ?? "";
}

/** The tokens of a text, and a place among them. */
export class Tokens {
  /** The deepest nesting so far, that of the definitions which the text uses included. */
  deepest = 0;
  private readonly source: Span;
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  /** `what` names the text in messages: "The expression", "The schema". `most` is as for `tokenise`. */
  constructor(
    source: string | Span,
    private readonly what: string,
    most?: number,
  ) {
    this.source = typeof source === "string" ? wholeText(source, what) : source;
    this.tokens = tokenise(this.source, most);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.position++;
    return token;
  }

  /** Whether these words or symbols come next. */
  sees(...keys: string[]): boolean {
    return this.seesAll(keys);
  }

  private seesAll(keys: readonly string[]): boolean {
    for (let i = 0; i < keys.length; i++) if (this.peek(i).key !== keys[i]) return false;
    return true;
  }

  /** Takes these words or symbols, if they all come next. */
  accept(...keys: string[]): boolean {
    if (!this.seesAll(keys)) return false;
    this.position += keys.length;
    return true;
  }

  expect(key: string): void {
    if (!this.accept(key)) this.unexpected(/\w/.test(key) ? key.toUpperCase() : `"${key}"`);
  }

  isName(ahead = 0): boolean {
    return isName(this.peek(ahead));
  }

  name(): string {
    return this.isName() ? this.next().text : this.unexpected("a name");
  }

  /** One or more names with dots between, as in `shop.orders`. */
  path(): string[] {
    const names = [this.name()];
    while (this.accept(".")) names.push(this.name());
    checkDepth(names.length, this.what);
    return names;
  }

  /** The names in `(a, b)`, if that comes next. */
  namesInBrackets(): string[] | undefined {
    return this.sees("(") ? this.inBrackets(() => this.list(() => this.name())) : undefined;
  }

  inBrackets<T>(parse: () => T): T {
    this.expect("(");
    const result = parse();
    this.expect(")");
    return result;
  }

  /** Takes the closing bracket of the one that was last opened, and all that comes before it. */
  skipToClosing(): void {
    for (let depth = 1; depth > 0 && this.peek().kind !== "end"; ) {
      const { key } = this.next();
      if (key === "(") depth++;
      else if (key === ")") depth--;
    }
  }

  /** One or more items with commas between. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Counts a level of nesting against `maxDepth` while `parse` runs. */
  nested<T>(parse: () => T): T {
    this.depth++;
    this.reach(0);
    const result = parse();
    this.depth--;
    return result;
  }

  /** Counts something here that has so many levels of nesting within it. */
  reach(levels: number): void {
    this.deepest = Math.max(this.deepest, this.depth + levels);
    checkDepth(this.deepest, this.what);
  }

  /** From the token to the last one taken, or the token alone if it has not been taken. */
  spanFrom(first: Token): Span {
    const takenEnd = this.tokens[this.position - 1]?.end ?? 0;
    return { ...this.source, start: first.start, end: Math.max(first.end, takenEnd) };
  }

  /** This place, for `rewind`. */
  mark(): readonly [position: number, depth: number] {
    return [this.position, this.depth];
  }

  rewind(mark: ReturnType<Tokens["mark"]>): void {
    [this.position, this.depth] = mark;
  }

  /** Takes all the tokens that are left. */
  rest(): Span {
    const first = this.peek();
    this.position = this.tokens.length - 1;
    return this.spanFrom(first);
  }

  unexpected(wanted: string): never {
    const token = this.peek();
    const found = token.kind === "end" ? "the end of the text" : quoted(token.text);
    const advice = adviceOn(token, this.source.text);
    fail("PARSE_SYNTAX_ERROR", `Expected ${wanted}, but found ${found}.${advice}`, this.spanFrom(token));
  }

  expectEnd(): void {
    if (this.peek().kind !== "end") this.unexpected("the end of the text");
  }

  /** Refuses what Spark has and Firesteel has not. */
  unsupported(feature: string, from: Token): never {
    fail("UNSUPPORTED", `Firesteel does not support ${feature}.`, this.spanFrom(from));
  }
}
