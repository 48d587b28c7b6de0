/** The makers of the commonest ESTree nodes. The build expands each `js` template to calls of these. */
import type { BinaryOperator, Expression, LogicalOperator } from "estree";

export function identifierNode(name: string): Expression {
  return { type: "Identifier", name };
}

export function literalNode(value: string | number | boolean | null): Expression {
  return { type: "Literal", value };
}

export function operatorNode(
  left: Expression,
  operator: BinaryOperator | LogicalOperator,
  right: Expression,
): Expression {
  const isLogical = operator === "&&" || operator === "||" || operator === "??";
  return isLogical
    ? { type: "LogicalExpression", left, operator, right }
    : { type: "BinaryExpression", left, operator, right };
}

export function conditionalNode(test: Expression, consequent: Expression, alternate: Expression): Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function callNode(callee: Expression, ...args: Expression[]): Expression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export function memberNode(object: Expression, name: string): Expression {
  return { type: "MemberExpression", object, property: { type: "Identifier", name }, computed: false, optional: false };
}
