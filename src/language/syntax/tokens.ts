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

function commentEnd(text: string, start: number): number {
  let depth = 0;
  for (let i = start; i < text.length; i++) {
    const pair = text.slice(i, i + 2);
    if (pair !== "/*" && pair !== "*/") continue;
    depth += pair === "/*" ? 1 : -1;
    if (depth === 0) return i + 2;
    i++;
  }
  fail("UNCLOSED_BRACKETED_COMMENT", "This comment is never closed.", { text, start, end: start + 2 });
}

function quoteEnd(text: string, start: number, isRaw: boolean): number {
  const quote = text[start];
  for (let i = start + 1; i < text.length; i++) {
    const isEscape = !isRaw && (text[i] === quote ? text[i + 1] === quote : text[i] === "\\" && quote !== "`");
    if (isEscape) i++;
    else if (text[i] === quote) return i + 1;
  }
  fail("PARSE_SYNTAX_ERROR", `This ${quote} is never closed.`, { text, start, end: text.length });
}

function tokenAt(text: string, start: number, afterName: boolean): Token {
  const token = (kind: Token["kind"], end: number): Token => {
    const written = text.slice(start, end);
    return { kind, text: written, key: kind === "word" || kind === "symbol" ? written.toLowerCase() : "", start, end };
  };
  const first = text[start];
  if (first === "'" || first === '"') return token("string", quoteEnd(text, start, false));
  if ((first === "r" || first === "R") && /['"]/.test(text[start + 1] ?? ""))
    return token("string", quoteEnd(text, start + 1, true));
  if (first === "`") {
    const end = quoteEnd(text, start, false);
    return { kind: "quoted-name", text: text.slice(start + 1, end - 1).replaceAll("``", "`"), key: "", start, end };
  }
  const number = first <= "9" && !(first === "." && afterName) ? matchEnd(NUMBER, text, start) : 0;
  if (number) return token("number", number);
  const symbol = matchEnd(SYMBOL, text, start);
  if (symbol) return token("symbol", symbol);
  const word = matchEnd(WORD, text, start);
  return word
    ? token("word", word)
    : fail("PARSE_SYNTAX_ERROR", `Unexpected character ${quoted(first)}.`, { text, start, end: start + 1 });
}

/** `what` names the text in messages. */
export function tokenise(text: string, what: string): Token[] {
  checkLength(text.length, what);
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; ) {
    const skipped = text.startsWith("/*", at) ? commentEnd(text, at) : matchEnd(BLANK, text, at);
    const last = tokens.at(-1);
    if (!skipped) tokens.push(tokenAt(text, at, last?.end === at && last.kind === "quoted-name"));
    at = skipped || tokens[tokens.length - 1].end;
  }
  tokens.push({ kind: "end", text: "", key: "", start: text.length, end: text.length });
  return tokens;
}

/** The tokens of a text, and a place among them. */
export class Tokens {
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  /** `what` names the text in messages: "The expression", "The schema". */
  constructor(
    private readonly text: string,
    private readonly what: string,
  ) {
    this.tokens = tokenise(text, what);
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
    if (!this.accept("(")) return undefined;
    const names = this.list(() => this.name());
    this.expect(")");
    return names;
  }

  /** Takes the closing bracket of the one that was last opened, and all that comes before it. */
  skipToClosing(): void {
    for (let depth = 1; depth > 0 && this.peek().kind !== "end"; ) {
      const { key } = this.next();
      depth += key === "(" ? 1 : key === ")" ? -1 : 0;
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
    checkDepth(++this.depth, this.what);
    const result = parse();
    this.depth--;
    return result;
  }

  /** From the token to the last one taken, or the token alone if it has not been taken. */
  spanFrom(first: Token): Span {
    return { text: this.text, start: first.start, end: Math.max(first.end, this.tokens[this.position - 1]?.end ?? 0) };
  }

  unexpected(wanted: string): never {
    const token = this.peek();
    const found = token.kind === "end" ? "the end of the text" : quoted(token.text);
    fail("PARSE_SYNTAX_ERROR", `Expected ${wanted}, but found ${found}.`, this.spanFrom(token));
  }

  expectEnd(): void {
    if (this.peek().kind !== "end") this.unexpected("the end of the text");
  }

  /** Refuses what Spark has and Firesteel has not. */
  unsupported(feature: string, from: Token): never {
    fail("UNSUPPORTED", `Firesteel does not support ${feature}.`, this.spanFrom(from));
  }
}
