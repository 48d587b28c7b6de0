/** The expressions that a template cannot say: those with a user's value in them, or with a list. */
import type { Expression, Property } from "estree";
import { js } from "./template.js";

export const NULL: Expression = { type: "Literal", value: null };

export function constant(value: string | number | bigint | boolean | null): Expression {
  if (typeof value === "number" || typeof value === "bigint") {
    if (value < 0 || Object.is(value, -0)) return js`-${constant(-value)}`;
    if (typeof value === "bigint") return { type: "Literal", value, bigint: String(value) };
    if (!Number.isFinite(value)) return Number.isNaN(value) ? js`NaN` : js`Infinity`;
  }
  return { type: "Literal", value };
}

export function callOf(callee: Expression, args: readonly Expression[]): Expression {
  return { type: "CallExpression", callee, arguments: [...args], optional: false };
}

export function arrayOf(elements: readonly Expression[]): Expression {
  return { type: "ArrayExpression", elements: [...elements] };
}

/** An object literal. `__proto__` is a computed key, which makes it a property and not the prototype. */
export function objectOf(keys: readonly string[], values: readonly Expression[]): Expression {
  const properties = keys.map(
    (key, i): Property => ({
      type: "Property",
      kind: "init",
      method: false,
      shorthand: false,
      key: constant(key),
      computed: key === "__proto__",
      value: values[i],
    }),
  );
  return { type: "ObjectExpression", properties };
}

export function allOf(conditions: readonly Expression[]): Expression {
  return conditions.reduce((left, right) => js`${left} && ${right}`);
}

export function anyOf(conditions: readonly Expression[]): Expression {
  return conditions.reduce((left, right) => js`${left} || ${right}`);
}

/** The opposite condition, as a person would write it. */
export function negated(condition: Expression): Expression {
  if (condition.type === "Literal") return constant(!condition.value);
  if (condition.type === "UnaryExpression" && condition.operator === "!") return condition.argument;
  if (condition.type === "BinaryExpression" && (condition.operator === "===" || condition.operator === "!==")) {
    return { ...condition, operator: condition.operator === "===" ? "!==" : "===" };
  }
  if (condition.type === "LogicalExpression" && condition.operator === "||") {
    return js`${negated(condition.left)} && ${negated(condition.right)}`;
  }
  return js`!${condition}`;
}

/** Whether the expression can be written twice at no cost. */
export function isSimple(code: Expression): boolean {
  if (code.type === "UnaryExpression") return code.argument.type === "Literal";
  return code.type === "Identifier" || code.type === "Literal";
}

export function isConstant(code: Expression, value: number): boolean {
  return code.type === "Literal" && code.value === value;
}
