/**
 * Parses the JavaScript of our own templates, and never a user's text. It gives the tree that acorn would, which a test
 * checks for each template in the source. acorn itself would take a quarter of the bundle's budget.
 */
import type { Expression } from "estree";

const TOKEN = /\d+(?:\.\d+)?(?:e-?\d+)?|[\w$]+|"[^"\\]*"|[=!]==|>>>|<<|>>|\*\*|&&|\|\||\?[?.]|\+\+|--|[-+<>]=|\S/g;

/** The infix operators, the loosest first. Those of the first three levels are logical. */
const LEVELS = "??,||,&&,|,^,&,=== !==,< <= > >= instanceof,<< >> >>>,+ -,* / %,**".split(",");
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(" ").map((operator) => [operator, i] as const)));
const PREFIXES = ["!", "-", "+", "~", "typeof", "void"];

class TemplateParser {
  /** The next is the last. */
  private readonly tokens: string[];

  constructor(private readonly text: string) {
    this.tokens = (text.match(TOKEN) ?? []).reverse();
  }

  whole(): Expression {
    const expression = this.assignment();
    return this.tokens.length === 0 ? expression : this.refuse();
  }

  private refuse(): never {
    throw new SyntaxError(`The template \`${this.text}\` has syntax that template-parser.ts does not know.`);
  }

  private peek(): string {
    return this.tokens.at(-1) ?? "";
  }

  private accept(...tokens: string[]): string | undefined {
    return tokens.includes(this.peek()) ? this.tokens.pop() : undefined;
  }

  /** An expression, and the token that must end it. */
  private before(end: string): Expression {
    const expression = this.assignment();
    return this.accept(end) ? expression : this.refuse();
  }

  private list(end: string): Expression[] {
    const items: Expression[] = [];
    while (!this.accept(end)) items.push(items.length === 0 || this.accept(",") ? this.assignment() : this.refuse());
    return items;
  }

  private assignment(): Expression {
    const left = this.infix(0);
    if (this.accept("?"))
      return { type: "ConditionalExpression", test: left, consequent: this.before(":"), alternate: this.assignment() };
    const operator = this.accept("=", "+=", "-=");
    return operator ? ({ type: "AssignmentExpression", operator, left, right: this.assignment() } as Expression) : left;
  }

  private infix(lowest: number): Expression {
    let left = this.prefix();
    for (;;) {
      const level = PRECEDENCE.get(this.peek()) ?? -1;
      if (level < lowest) return left;
      const operator = this.tokens.pop();
      const right = this.infix(operator === "**" ? level : level + 1);
      left = { type: level < 3 ? "LogicalExpression" : "BinaryExpression", left, operator, right } as Expression;
    }
  }

  private prefix(): Expression {
    const operator = this.accept(...PREFIXES);
    if (operator) return { type: "UnaryExpression", operator, prefix: true, argument: this.prefix() } as Expression;
    const argument = this.postfix(this.primary(), false);
    const update = this.accept("++", "--");
    return update ? ({ type: "UpdateExpression", operator: update, prefix: false, argument } as Expression) : argument;
  }

  private postfix(object: Expression, isChain: boolean): Expression {
    const token = this.accept(".", "?.", "[", "(");
    if (!token) return isChain ? ({ type: "ChainExpression", expression: object } as Expression) : object;
    const [computed, optional] = [token === "[", token === "?."];
    const part: Expression =
      token === "("
        ? { type: "CallExpression", callee: object, arguments: this.list(")"), optional }
        : { type: "MemberExpression", object, property: computed ? this.before("]") : this.name(), computed, optional };
    return this.postfix(part, isChain || optional);
  }

  private primary(): Expression {
    if (this.accept("[")) return { type: "ArrayExpression", elements: this.list("]") };
    if (this.accept("(")) {
      const expressions = this.list(")");
      return expressions.length > 1 ? { type: "SequenceExpression", expressions } : (expressions[0] ?? this.refuse());
    }
    if (this.accept("new"))
      return {
        type: "NewExpression",
        callee: this.name(),
        arguments: this.accept("(") ? this.list(")") : this.refuse(),
      };
    const isLiteral = /^(\d|".|(null|true|false)$)/.test(this.peek());
    return isLiteral ? { type: "Literal", value: JSON.parse(this.tokens.pop() as string) } : this.name();
  }

  private name(): Expression {
    return /^[a-z_$]/i.test(this.peek()) ? { type: "Identifier", name: this.tokens.pop() as string } : this.refuse();
  }
}

export function parseTemplate(text: string): Expression {
  return new TemplateParser(text).whole();
}
