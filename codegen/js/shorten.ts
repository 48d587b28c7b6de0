/** Shorter ways to write a test or two statements, which `tidy` tries. */

import type { Expression, Statement } from "estree";
import { negated } from "./expressions.js";
import { js } from "./template.js";

/**
 * The left side of the test, if the test compares it with a constant by this operator. The constant must be `null` if
 * `isNull` is true, and anything else if it is false.
 */
function comparedIn(test: Expression, operator: "===" | "!==", isNull: boolean): unknown {
  if (test.type !== "BinaryExpression" || test.operator !== operator) return undefined;
  const other = test.right.type === "UnaryExpression" ? test.right.argument : test.right;
  return other.type === "Literal" && (other.value === null) === isNull ? test.left : undefined;
}

/** `a && b`. A variable that equals a constant needs no test that it is not `null`. */
export function both(a: Expression, b: Expression): Expression {
  const present = comparedIn(a, "!==", true);
  return present && present === comparedIn(b, "===", false) ? b : js`${a} && ${b}`;
}

/** The statements of a scope, without a constant whose only use is to be returned or assigned by the last of them. */
export function withLastConstantInlined(statements: Statement[]): Statement[] {
  const before = statements.at(-2);
  const last = statements[statements.length - 1];
  if (before?.type !== "VariableDeclaration" || before.kind !== "const") return statements;
  const [{ id, init }] = before.declarations;
  const earlier = statements.slice(0, -2);
  if (last.type === "ReturnStatement" && last.argument === id) return [...earlier, { ...last, argument: init }];
  const [target, value] = assignmentIn([last]) ?? [];
  if (!init || !target || value !== id) return statements;
  return [...earlier, { type: "ExpressionStatement", expression: js`${target} = ${init}` }];
}

/** The variable and the value, if the statements are just one assignment to a variable. */
function assignmentIn(statements: readonly Statement[]): [target: Expression, value: Expression] | undefined {
  const [statement] = statements;
  const only = statements.length === 1 && statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (only?.type !== "AssignmentExpression" || only.operator !== "=" || only.left.type !== "Identifier")
    return undefined;
  return [only.left, only.right];
}

function truthOf(code: Expression): boolean | undefined {
  return code.type === "Literal" && typeof code.value === "boolean" ? code.value : undefined;
}

/** `test ? a : b`, or logic where one of the two is true or false. */
function choice(test: Expression, a: Expression, b: Expression): Expression {
  const first = truthOf(a);
  const second = truthOf(b);
  if (first !== undefined && second !== undefined) {
    if (first === second) return a;
    return first ? test : negated(test);
  }
  if (first !== undefined) return first ? js`${test} || ${b}` : js`${negated(test)} && ${b}`;
  return second === false ? js`${test} && ${a}` : js`${test} ? ${a} : ${b}`;
}

const MOST_OPERATORS = 8;

/** How many operators the code has, or Infinity if it has anything but operators, variables and constants. */
function operatorsIn(code: Expression): number {
  if (code.type === "Identifier" || code.type === "Literal") return 0;
  if (code.type === "UnaryExpression") return operatorsIn(code.argument);
  if (code.type === "ConditionalExpression")
    return 1 + operatorsIn(code.test) + operatorsIn(code.consequent) + operatorsIn(code.alternate);
  if (code.type !== "BinaryExpression" && code.type !== "LogicalExpression") return Infinity;
  return 1 + operatorsIn(code.left as Expression) + operatorsIn(code.right);
}

/** One assignment in the place of an `if` whose two ways each assign something short to the same variable. */
export function asOneAssignment(
  test: Expression,
  then: readonly Statement[],
  otherwise: readonly Statement[],
): Statement | undefined {
  const first = assignmentIn(then);
  const second = assignmentIn(otherwise);
  if (!first || first[0] !== second?.[0] || operatorsIn(test) > MOST_OPERATORS) return undefined;
  const value = choice(test, first[1], second[1]);
  return operatorsIn(value) > MOST_OPERATORS
    ? undefined
    : { type: "ExpressionStatement", expression: js`${first[0]} = ${value}` };
}

function mentions(code: unknown, variable: Expression): boolean {
  if (typeof code !== "object" || code === null) return false;
  return code === variable || Object.values(code).some((part) => mentions(part, variable));
}

/** A declaration that takes its value from the assignment after it, in place of a constant that nothing reads. */
export function asOneDeclaration(before: Statement | undefined, statement: Statement): Statement | undefined {
  if (before?.type !== "VariableDeclaration") return undefined;
  const [declared] = before.declarations;
  if (declared.init?.type !== "Literal") return undefined;
  const [target, init] = assignmentIn([statement]) ?? [];
  if (target !== declared.id || mentions(init, target)) return undefined;
  return { ...before, declarations: [{ ...declared, init }] };
}
