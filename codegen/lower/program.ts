/** The functions of a generated program: the entry, and one for each outlined part. */

import type { Expression, Identifier, Statement, TryStatement } from "estree";
import { rowError } from "../../runtime/boundary/invalid-input.js";
import {
  DEFAULT_LIMITS,
  enterLimits,
  isLimited,
  type Limits,
  leaveLimits,
  spend,
  withDefaultLimits,
} from "../../runtime/limits.js";
import type { Definition } from "../definition.js";
import { Block, declaration, STEPS_TO_GENERATE } from "../js/block.js";
import { callOf } from "../js/expressions.js";
import { js } from "../js/template.js";
import { tidy } from "../js/tidy.js";
import { reference } from "../tree/build.js";
import { factsOf } from "../tree/facts.js";
import type { Node, Outline } from "../tree/nodes.js";
import { someNode } from "../tree/walk.js";
import { Emitter, type ProgramContext } from "./emit.js";
import type { AddRow, Frame, RowInput } from "./frame.js";
import { Unit } from "./unit.js";
import { boxed, codeOrNull, type Destination, IGNORE_NULL, orNull, RETURN } from "./value.js";

export interface Program {
  readonly unit: Unit;
  /** The function of a row. */
  readonly entry: Identifier;
}

class FunctionWriter implements ProgramContext {
  readonly unit = new Unit();
  readonly names: ProgramContext["names"];
  /** The row, and the output if the tree has one. */
  readonly params: readonly Identifier[];
  private readonly error: Identifier;

  constructor(
    readonly input: RowInput,
    readonly addRow: AddRow,
    readonly limits: Limits,
    hasOutput: boolean,
    private readonly allowed: Definition["allowed"],
  ) {
    const [row, output, location, error] = ["row", "output", "location", "error"].map((hint) =>
      this.unit.names.fresh(hint),
    );
    this.names = { row, output, location };
    this.params = hasOutput ? [row, output] : [row];
    this.error = error;
  }

  /** The statements to run once, and then those that compute the node for a row. These start with `begin`. */
  body(node: Node, out: Destination, begin?: (frame: Frame, block: Block) => void): [Statement[], Statement[]] {
    const prologue = new Block(this.unit.names);
    const root = new Block(this.unit.names);
    const frame = new Emitter(this, root, prologue);
    begin?.(frame, root);
    frame.emit(node, root, out);
    return [prologue.node.body, root.node.body];
  }

  /** The statements, with any failure in them given its span in the expression or its path in the row. */
  guarded(statements: Statement[]): [Statement, TryStatement] {
    const { unit, names, allowed } = this;
    const args = [this.error, names.row, unit.columnsName, js`${unit.spansName}[${names.location}]`];
    if (allowed) args.push(unit.shared("allowed", allowed));
    const argument = unit.call(rowError, ...args);
    const handler: TryStatement["handler"] = {
      type: "CatchClause",
      param: this.error,
      body: { type: "BlockStatement", body: [{ type: "ThrowStatement", argument }] },
    };
    return [
      declaration("let", names.location, js`0`),
      { type: "TryStatement", block: { type: "BlockStatement", body: tidy(statements) }, handler },
    ];
  }

  declare(id: Identifier, params: readonly Identifier[], body: Statement[]): Identifier {
    this.unit.declarations.push({
      type: "FunctionDeclaration",
      id,
      params: [...this.params, ...params],
      body: { type: "BlockStatement", body },
    });
    return id;
  }

  callOutlined(caller: Frame, node: Outline, block: Block): Expression {
    // Each call writes the part anew, in a function of its own, whose doublings the caller cannot count.
    block.forbidCopies();
    const free = [...factsOf(node).free];
    const values = free.map((variable) => caller.evaluate({ ...reference(variable), nullable: true }, block));
    const params = free.map((variable) => this.unit.names.fresh(variable.name));
    const [prologue, body] = this.body(node.operand, RETURN, (frame, root) => {
      for (const [i, variable] of free.entries()) {
        const { isNull, input } = values[i];
        const value = orNull(params[i], isNull !== undefined);
        frame.variables.set(variable, { ...value, input: input?.movedTo(params[i], variable.name, root, frame) });
      }
    });
    const args = values.map((value) => (value.input ? codeOrNull(value, block) : boxed(value, block)));
    const part = this.declare(this.unit.names.fresh("part"), params, [...prologue, ...this.guarded(body)]);
    return callOf(part, [...this.params, ...args]);
  }
}

/** For the function of a batch, which returns early only when a plan's tree says that no more rows are wanted. */
const UNTIL_DONE: Destination = {
  put: ({ code }, block) => block.if(code, (done) => done.return(js`true`)),
  ...IGNORE_NULL,
  repeatable: true,
};

const addWholeRow: AddRow = (frame, output, row, block) =>
  block.run(js`${output}.add(${boxed(frame.evaluate(row, block), block)})`);

/** A program of ordinary size costs nothing, so that a low `maxSteps`, which is meant for the rows, does not refuse it. */
const FREE_STATEMENTS = 2000;

export function lower({ tree, input, limits, allowed, addRow = addWholeRow }: Definition): Program {
  // The steps of the free statements are credited in advance.
  spend(-FREE_STATEMENTS * STEPS_TO_GENERATE);
  const hasOutput = input.isBatched || someNode(tree, ({ kind }) => kind === "emit" || kind === "count-down");
  const writer = new FunctionWriter(input, addRow, limits, hasOutput, allowed);
  const { unit } = writer;
  const [prologue, body] = writer.body(tree, input.isBatched ? UNTIL_DONE : RETURN);
  const check = new Block(unit.names);
  if (unit.columns.size > 0) input.checkRow?.(unit, writer.names.row, check);
  const [location, attempt] = writer.guarded([check.node, ...body]);
  const id = unit.names.fresh("evaluate");
  const entry = new Block(unit.names);
  const eachRow = new Block(unit.names);
  if (
    limits.maxSteps !== Infinity ||
    limits.maxElements !== DEFAULT_LIMITS.maxElements ||
    limits.maxDepth !== DEFAULT_LIMITS.maxDepth
  ) {
    const outer = eachRow.constant("outer", unit.call(enterLimits, unit.shared("limits", limits)));
    attempt.finalizer = eachRow.nested((block) => block.run(unit.call(leaveLimits, outer)));
  } else {
    // The default limits are in force already, unless a getter has called this function from within another.
    entry.if(unit.call(isLimited), (nested) => nested.return(unit.call(withDefaultLimits, id, ...writer.params)));
  }
  eachRow.node.body.push(location, attempt);
  const rows: Statement = input.isBatched
    ? { type: "DoWhileStatement", body: eachRow.node, test: js`${writer.names.output}.nextRow()` }
    : eachRow.node;
  return { unit, entry: writer.declare(id, [], tidy([entry.node, ...prologue, rows])) };
}
