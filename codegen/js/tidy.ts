/** Rewrites lowered statements as a person would have them: `else` for a jump, `&&` for a nested `if`, nothing empty. */

import type {
  BlockStatement,
  Expression,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  IfStatement,
  Statement,
} from "estree";
import { negated } from "./expressions.js";
import { asOneAssignment, asOneDeclaration, both, withLastConstantInlined } from "./shorten.js";

/** Each `else` that replaces a jump nests what follows it. */
const LONGEST_TO_NEST = 64;

function blockOf(body: Statement[]): BlockStatement {
  return { type: "BlockStatement", body };
}

function ifStatement(test: Expression, consequent: Statement, alternate?: Statement): IfStatement {
  return { type: "IfStatement", test, consequent, alternate };
}

function listOf(statement: Statement | null | undefined): Statement[] {
  if (!statement) return [];
  return statement.type === "BlockStatement" ? statement.body : [statement];
}

/** Whether control never reaches the statement after these. */
function leaves(statements: readonly Statement[]): boolean {
  const last = statements.at(-1);
  if (last?.type === "IfStatement") return leaves(listOf(last.consequent)) && leaves(listOf(last.alternate));
  return last?.type === "ReturnStatement" || last?.type === "BreakStatement";
}

function conditional(test: Expression, consequent: Statement[], alternate: Statement[]): Statement[] {
  const then = withLastConstantInlined(consequent);
  const otherwise = withLastConstantInlined(alternate);
  if (then.length === 0) return otherwise.length === 0 ? [] : conditional(negated(test), otherwise, []);
  const [inner] = then;
  if (otherwise.length === 0 && then.length === 1 && inner.type === "IfStatement" && !inner.alternate) {
    return [ifStatement(both(test, inner.test), inner.consequent)];
  }
  const isShort = then.length === 1 && inner.type !== "IfStatement" && inner.type !== "VariableDeclaration";
  if (otherwise.length === 0) return [ifStatement(test, isShort ? inner : blockOf(then))];
  const assignment = asOneAssignment(test, then, otherwise);
  if (assignment) return [assignment];
  if (inner.type === "ReturnStatement" || inner.type === "BreakStatement")
    return [ifStatement(test, inner), ...otherwise];
  const isChain = otherwise.length === 1 && otherwise[0].type === "IfStatement";
  return [ifStatement(test, blockOf(then), isChain ? otherwise[0] : blockOf(otherwise))];
}

function isBreak(statement: Statement | null | undefined, label: string): boolean {
  return statement?.type === "BreakStatement" && statement.label?.name === label;
}

function jumpsTo(statement: Statement | null | undefined, label: string): boolean {
  switch (statement?.type) {
    case "IfStatement":
      return jumpsTo(statement.consequent, label) || jumpsTo(statement.alternate, label);
    case "BlockStatement":
      return statement.body.some((inner) => jumpsTo(inner, label));
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
      return jumpsTo(statement.body, label);
    default:
      return isBreak(statement, label);
  }
}

type LoopStatement = ForStatement | ForInStatement | ForOfStatement;

function isLoop(statement: Statement): statement is LoopStatement {
  return (
    statement.type === "ForStatement" || statement.type === "ForInStatement" || statement.type === "ForOfStatement"
  );
}

/** The loop that ends a labelled block, with a plain `break` for each jump to the label that is in no inner loop. */
function withPlainBreaks(loop: LoopStatement, label: string): Statement {
  const plain = (statement: Statement): Statement => {
    if (statement.type === "BlockStatement") return blockOf(statement.body.map(plain));
    if (statement.type === "LabeledStatement") return { ...statement, body: plain(statement.body) };
    if (statement.type !== "IfStatement") return isBreak(statement, label) ? { type: "BreakStatement" } : statement;
    const { test, consequent, alternate } = statement;
    return ifStatement(test, plain(consequent), alternate ? plain(alternate) : undefined);
  };
  return { ...loop, body: plain(loop.body) };
}

/** The statements of a labelled block, without those of its jumps that `else` can replace. */
function withoutJumps(statements: Statement[], label: string): Statement[] {
  for (const [i, statement] of statements.entries()) {
    if (isBreak(statement, label)) return statements.slice(0, i);
    if (isLoop(statement) && i === statements.length - 1) return statements.with(i, withPlainBreaks(statement, label));
    if (statement.type !== "IfStatement" || !jumpsTo(statement, label)) continue;
    const then = listOf(statement.consequent);
    const otherwise = listOf(statement.alternate);
    const rest = statements.slice(i + 1);
    if (leaves(then)) otherwise.push(...rest);
    else if (leaves(otherwise)) then.push(...rest);
    else if (rest.length > 0) continue;
    return [
      ...statements.slice(0, i),
      ...conditional(statement.test, withoutJumps(then, label), withoutJumps(otherwise, label)),
    ];
  }
  return statements;
}

/** What takes the place of a compound statement. It is undefined for any other, which stays as it is. */
function tidyStatement(statement: Statement): Statement[] | undefined {
  switch (statement.type) {
    case "BlockStatement":
      return tidy(statement.body);
    case "IfStatement":
      return conditional(statement.test, tidy(listOf(statement.consequent)), tidy(listOf(statement.alternate)));
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement": {
      const body = tidy(listOf(statement.body));
      return [{ ...statement, body: blockOf(withLastConstantInlined(body)) }];
    }
    case "LabeledStatement": {
      const { name } = statement.label;
      const flat = tidy(listOf(statement.body));
      const body = flat.length > LONGEST_TO_NEST ? flat : withoutJumps(flat, name);
      return body.some((inner) => jumpsTo(inner, name)) ? [{ ...statement, body: blockOf(body) }] : body;
    }
    default:
      return undefined;
  }
}

/** Every name in a program is unique, so a block's statements can join its parent's. */
export function tidy(statements: readonly Statement[]): Statement[] {
  const tidied: Statement[] = [];
  for (const statement of statements) {
    if (leaves(tidied)) break;
    for (const each of tidyStatement(statement) ?? [statement]) {
      const merged = asOneDeclaration(tidied.at(-1), each);
      if (merged) tidied[tidied.length - 1] = merged;
      else tidied.push(each);
    }
  }
  return tidied;
}
