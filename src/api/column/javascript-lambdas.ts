/** Lambdas in JavaScript's syntax, with SQL's meaning. */
import type * as js from "acorn";
import { STRING } from "../../../runtime/types.js";
import { PRECEDENCE, type Syntax } from "../../language/syntax/syntax.js";
import { asValue, Column } from "./column.js";
import { refuse, sourceOf } from "./function-source.js";
import { lambdaOf } from "./lambdas.js";
import { outsideValues } from "./outside-values.js";

/** The operators that SQL spells in another way. */
const BINARY = new Map(
  Object.entries({ "===": "=", "==": "=", "!==": "!=", "&&": "and", "||": "or", "??": "coalesce", "**": "pow" }),
);
const UNARY = new Map(Object.entries({ "-": "negative", "+": "positive", "~": "~", "!": "not" }));

function call(name: string, args: readonly Syntax[]): Syntax {
  return { kind: "call", name, args };
}

function isNull(syntax: Syntax): boolean {
  return syntax.kind === "literal" && syntax.value === null;
}

/** A signed number, or a constant as a minifier writes it: `!0`, `!1`, `void 0` and `1/0`. */
function constantOf(node: js.AnyNode): number | bigint | boolean | null | undefined {
  if (node.type === "Literal")
    return typeof node.value === "number" || typeof node.value === "bigint" ? node.value : undefined;
  if (node.type === "BinaryExpression" && node.operator === "/" && constantOf(node.right) === 0) {
    const sign = constantOf(node.left);
    return sign === 1 || sign === -1 ? sign * Infinity : undefined;
  }
  if (node.type !== "UnaryExpression") return undefined;
  const operand = constantOf(node.argument);
  if (typeof operand !== "number" && typeof operand !== "bigint") return undefined;
  if (node.operator === "-") return -operand;
  if (node.operator === "!") return !operand;
  return node.operator === "void" ? null : undefined;
}

class LambdaTranslator {
  constructor(
    private readonly text: string,
    private readonly lookUp: (variable: js.Identifier) => Syntax,
  ) {}

  translate(node: js.AnyNode): Syntax {
    const constant = constantOf(node);
    if (constant !== undefined) return asValue(constant, "arrow");
    switch (node.type) {
      case "Literal":
        return node.regex ? refuse(node, this.text, "regular expression") : asValue(node.value, "arrow");
      case "Identifier":
        return this.lookUp(node);
      case "UnaryExpression":
        return call(UNARY.get(node.operator) ?? this.refuseOperator(node), [this.translate(node.argument)]);
      case "BinaryExpression":
      case "LogicalExpression":
        return this.binary(node);
      case "ConditionalExpression":
        return this.conditional(node);
      // Any access to a part of NULL gives NULL, so `?.` is no different.
      case "ChainExpression":
        return this.translate(node.expression);
      case "MemberExpression": {
        const operand = this.translate(node.object);
        return !node.computed && node.property.type === "Identifier"
          ? { kind: "member", operand, name: node.property.name }
          : { kind: "index", operand, key: this.translate(node.property) };
      }
      case "TemplateLiteral":
        return this.template(node);
      case "ArrayExpression":
        return call(
          "array",
          node.elements.map((element) => (element ? this.translate(element) : asValue(null))),
        );
      case "ObjectExpression":
        return call(
          "named_struct",
          node.properties.flatMap((property) => this.property(property)),
        );
      default:
        return refuse(node, this.text);
    }
  }

  private refuseOperator(node: js.UnaryExpression | js.BinaryExpression | js.LogicalExpression): never {
    refuse(node, this.text, `${node.operator} operator`);
  }

  private binary(node: js.BinaryExpression | js.LogicalExpression): Syntax {
    if (!BINARY.has(node.operator) && !PRECEDENCE.has(node.operator)) this.refuseOperator(node);
    const name = BINARY.get(node.operator) ?? node.operator;
    const sides = [this.translate(node.left), this.translate(node.right)];
    // `x = NULL` is never true, so a comparison with null as written is taken as a test for it.
    const nullSide = [node.left, node.right].findIndex(
      (side, i) => isNull(sides[i]) && (side.type !== "Identifier" || side.name === "undefined"),
    );
    const isEquality = name === "=" || name === "!=";
    if (nullSide < 0 || !isEquality) return call(name, sides);
    return call(name === "=" ? "isnull" : "isnotnull", [sides[1 - nullSide]]);
  }

  private conditional({ test, consequent, alternate }: js.ConditionalExpression): Syntax {
    const branch = { when: this.translate(test), value: this.translate(consequent) };
    const otherwise = this.translate(alternate);
    return otherwise.kind === "case" && !otherwise.operand
      ? { ...otherwise, branches: [branch, ...otherwise.branches] }
      : { kind: "case", branches: [branch], otherwise };
  }

  private template({ quasis, expressions }: js.TemplateLiteral): Syntax {
    const parts = quasis.flatMap(({ value: { cooked } }, i): Syntax[] => {
      const text = cooked || quasis.length === 1 ? [asValue(cooked)] : [];
      if (i === expressions.length) return text;
      return [...text, { kind: "cast", operand: this.translate(expressions[i]), type: STRING, isTry: false }];
    });
    return parts.length === 1 ? parts[0] : call("concat", parts);
  }

  /** Its name and its value. */
  private property(property: js.Property | js.SpreadElement): Syntax[] {
    if (property.type === "SpreadElement") refuse(property, this.text);
    const { key, computed, value } = property;
    const written = key.type === "Identifier" ? key.name : String((key as js.Literal).value);
    return [computed ? this.translate(key) : asValue(written), this.translate(value)];
  }
}

// biome-ignore lint/suspicious/noExplicitAny: a parameter stands for a SQL value of any type, and must take every operator.
type Operand = any;

/**
 * A lambda from a function's source: operators, `?:`, `??`, member access, template strings, and object and array
 * literals, all with SQL's meaning. The function is never called.
 *
 * Variables from outside are given as `{ k }`, and may be Columns. Where the code will be minified, give several as
 * `() => ({ low, high })`.
 */
export function arrow(fn: (...params: Operand[]) => unknown, values: object | (() => object) = {}): Column {
  const source = sourceOf(fn);
  const { text, params, result } = source;
  const names = params.map((param) => (param.type === "Identifier" ? param.name : refuse(param, text)));
  const outside = outsideValues(values, source);
  const lambda = lambdaOf(names, (variables) => {
    const lookUp = (variable: js.Identifier): Syntax =>
      variables[names.indexOf(variable.name)] ?? asValue(outside(variable), `The value of ${variable.name}`);
    return new LambdaTranslator(text, lookUp).translate(result);
  });
  return new Column(lambda);
}
