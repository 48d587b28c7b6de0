/** The grammar of XPath 1.0. Whether "*" or "div" is a name or an operator follows from where the parser meets it. */
import { quoted } from "../errors.js";
import { checkDepth } from "../limits.js";
import { chain, evaluate, filtered, PRECEDENCE, UNION, type XPathExpression } from "./xpath-expressions.js";
import { xpathFunction } from "./xpath-functions.js";
import { type LocationStep, locationPath, type NodeTest, type Predicate, pathFrom } from "./xpath-paths.js";
import { asNodes, asNumber, invalidPath } from "./xpath-values.js";

/** A string, a number, a name with any prefix, or a symbol. */
const TOKEN =
  /"[^"]*"|'[^']*'|\d+\.?\d*|\.\d+|[\p{L}_][\p{L}\p{M}\p{N}_.·-]*(?::(?:\*|[\p{L}_][\p{L}\p{M}\p{N}_.·-]*))?|\.\.|::|\/\/|[!<>]=|[^ \t\r\n]/gu;
const NAME = /^[\p{L}_]/u;
const STEP_START = /^([\p{L}_*@]|\.\.?$)/u;
const NODE_TYPES = ["node", "text", "comment", "processing-instruction"];

const PLAIN_COMPARISON = /^(=|[<>]=?)$/;

function anyNodeAlong(axis: string): LocationStep {
  return { axis, test: { kind: "node" }, predicates: [] };
}

export class XPathParser {
  private readonly tokens: readonly string[];
  private at = 0;
  private depth = 0;
  /** The `mayUsePosition` of the predicate that is being read. */
  private mayUsePosition = false;

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  parse(): XPathExpression {
    const expression = this.expression();
    return this.peek() === "" ? expression : this.unexpected();
  }

  /** Past the last token, it is empty. */
  private peek(ahead = 0): string {
    return this.tokens[this.at + ahead] ?? "";
  }

  private next(): string {
    return this.tokens[this.at++];
  }

  private accept(token: string): boolean {
    const isNext = this.peek() === token;
    if (isNext) this.at++;
    return isNext;
  }

  private unexpected(): never {
    const found = this.peek() === "" ? "ends too soon" : `has ${quoted(this.peek())} out of place`;
    invalidPath(`${quoted(this.text)} ${found}`);
  }

  private closedBy<T>(token: string, inner: T): T {
    return this.accept(token) ? inner : this.unexpected();
  }

  private expression(): XPathExpression {
    this.depth++;
    checkDepth(this.depth, "The XPath");
    const expression = this.operation(0);
    this.depth--;
    return expression;
  }

  private operation(level: number): XPathExpression {
    const operators = PRECEDENCE[level];
    if (!operators) return this.negation();
    const first = this.operation(level + 1);
    const others = [];
    while (Object.hasOwn(operators, this.peek())) {
      this.mayUsePosition ||= !PLAIN_COMPARISON.test(this.peek());
      const operator = operators[this.next()];
      others.push([operator, this.operation(level + 1)] as const);
    }
    return chain(first, others);
  }

  /** Java takes only one minus sign. */
  private negation(): XPathExpression {
    const isNegated = this.accept("-");
    const first = this.path();
    const others = [];
    while (this.accept("|")) others.push([UNION, this.path()] as const);
    this.mayUsePosition ||= isNegated || others.length > 0;
    const union = chain(first, others);
    return isNegated ? (focus) => -asNumber(union(focus)) : union;
  }

  private path(): XPathExpression {
    const isCall = NAME.test(this.peek()) && this.peek(1) === "(" && !NODE_TYPES.includes(this.peek());
    if (STEP_START.test(this.peek()) && !isCall) return locationPath(false, this.steps([this.step()]));
    if (!this.peek().startsWith("/")) return pathFrom(this.filter(), this.steps([]));
    // A slash with no step after it is the document.
    if (this.peek() === "/" && !STEP_START.test(this.peek(1))) this.next();
    return locationPath(true, this.steps([]));
  }

  private steps(steps: LocationStep[]): LocationStep[] {
    while (this.peek().startsWith("/")) {
      if (this.next() === "//") steps.push(anyNodeAlong("descendant-or-self"));
      steps.push(this.step());
    }
    return steps;
  }

  private step(): LocationStep {
    if (this.accept(".")) return anyNodeAlong("self");
    if (this.accept("..")) return anyNodeAlong("parent");
    let axis = "child";
    if (this.accept("@")) axis = "attribute";
    else if (this.peek(1) === "::") axis = this.closedBy("::", this.next());
    return { axis, test: this.nodeTest(axis === "attribute" ? axis : "element"), predicates: this.predicates() };
  }

  private nodeTest(kindOfNames: string): NodeTest {
    if (this.accept("*")) return { kind: kindOfNames };
    const word = NAME.test(this.peek()) ? this.next() : this.unexpected();
    if (!NODE_TYPES.includes(word) || !this.accept("(")) return { kind: kindOfNames, name: word };
    const target = word === "processing-instruction" ? this.literal() : undefined;
    return { kind: word, name: this.closedBy(")", target) };
  }

  /** What is within a predicate says nothing of whether the expression around it uses a position. */
  private predicates(): Predicate[] {
    const predicates: Predicate[] = [];
    const outer = this.mayUsePosition;
    while (this.accept("[")) {
      this.mayUsePosition = /^["'\d]|^\.\d/.test(this.peek()) && this.peek(1) === "]";
      const expression = this.closedBy("]", this.expression());
      predicates.push({ expression, mayUsePosition: this.mayUsePosition });
    }
    this.mayUsePosition = outer;
    return predicates;
  }

  private filter(): XPathExpression {
    const outer = this.mayUsePosition;
    const isGroup = this.peek() === "(";
    const primary = this.primary();
    // A group that goes on as a path is a path like any other.
    if (isGroup) this.mayUsePosition = outer || !/^[[/]/.test(this.peek());
    const predicates = this.predicates().map(({ expression }) => expression);
    return predicates.length === 0 ? primary : (focus) => filtered(asNodes(primary(focus)), predicates);
  }

  private literal(): string | undefined {
    return /^["']./s.test(this.peek()) ? this.next().slice(1, -1) : undefined;
  }

  private primary(): XPathExpression {
    if (this.accept("(")) return this.closedBy(")", this.expression());
    if (NAME.test(this.peek())) return this.call();
    const value = /^\.?\d/.test(this.peek()) ? Number(this.next()) : (this.literal() ?? this.unexpected());
    return () => value;
  }

  private call(): XPathExpression {
    const name = this.closedBy("(", this.next());
    this.mayUsePosition ||= name === "position" || name === "last";
    const args = this.peek() === ")" ? [] : [this.expression()];
    while (this.accept(",")) args.push(this.expression());
    const apply = xpathFunction(name, this.closedBy(")", args).length);
    return (focus) =>
      apply(
        args.map((arg) => evaluate(arg, focus)),
        focus,
      );
  }
}
