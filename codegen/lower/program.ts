/** The functions of a generated program: the entry, and one for each outlined part. */

import type { Expression, Identifier, Statement, TryStatement } from "estree";
import { rowError } from "../../runtime/boundary/invalid-input.js";
import type { Limits } from "../../runtime/limits.js";
import { DEFAULT_LIMITS, enterLimits, isLimited, leaveLimits, withDefaultLimits } from "../../runtime/limits.js";
import { Block, declaration } from "../js/block.js";
import { callOf } from "../js/expressions.js";
import { js } from "../js/template.js";
import { tidy } from "../js/tidy.js";
import { reference } from "../tree/build.js";
import { factsOf } from "../tree/facts.js";
import type { Node, Outline } from "../tree/nodes.js";
import { someNode } from "../tree/walk.js";
import type { Functions } from "./emit.js";
import { Emitter } from "./emit.js";
import type { Frame, RowInput } from "./frame.js";
import { Unit } from "./unit.js";
import { boxed, orNull, RETURN } from "./value.js";

export interface Program {
  readonly unit: Unit;
  /** The function of a row. */
  readonly entry: Identifier;
}

class FunctionWriter implements Functions {
  readonly unit = new Unit();
  readonly names: Functions["names"];
  /** The row, and the output if the tree has one. */
  readonly params: readonly Identifier[];
  private readonly error: Identifier;

  constructor(
    readonly input: RowInput,
    hasOutput: boolean,
  ) {
    const [row, output, location, error] = ["row", "output", "location", "error"].map((hint) =>
      this.unit.names.fresh(hint),
    );
    this.names = { row, output, location };
    this.params = hasOutput ? [row, output] : [row];
    this.error = error;
  }

  /** The statements that compute the node and return it. `begin` comes first. */
  body(node: Node, begin: (frame: Frame, block: Block) => void): Statement[] {
    const root = new Block(this.unit.names);
    const frame = new Emitter(this, root);
    begin(frame, root);
    frame.emit(node, root, RETURN);
    return root.node.body;
  }

  /** The statements, with any failure in them given its span in the expression or its path in the row. */
  guarded(statements: Statement[]): [Statement, TryStatement] {
    const { unit, names } = this;
    const argument = unit.call(
      rowError,
      this.error,
      names.row,
      unit.columnsName,
      js`${unit.spansName}[${names.location}]`,
    );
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
    const free = [...factsOf(node).free];
    const values = free.map((variable) => caller.evaluate({ ...reference(variable), nullable: true }, block));
    const params = free.map((variable) => this.unit.names.fresh(variable.name));
    const body = this.body(node.operand, (frame, root) => {
      for (const [i, variable] of free.entries()) {
        const [value, { input }] = [orNull(params[i], values[i].isNull !== undefined), values[i]];
        frame.variables.set(variable, { ...value, input: input?.movedTo(params[i], variable.name, root, frame) });
      }
    });
    const args = values.map((value) => (value.input ? value.code : boxed(value, block)));
    return callOf(this.declare(this.unit.names.fresh("part"), params, this.guarded(body)), [...this.params, ...args]);
  }
}

export function lower(tree: Node, input: RowInput, limits: Limits): Program {
  const hasOutput = someNode(tree, ({ kind }) => kind === "emit" || kind === "count-down");
  const functions = new FunctionWriter(input, hasOutput);
  const { unit } = functions;
  const body = functions.body(tree, () => {});
  const check = new Block(unit.names);
  if (unit.columns.size > 0) input.checkRow?.(unit, functions.names.row, check);
  const [location, attempt] = functions.guarded([check.node, ...body]);
  const id = unit.names.fresh("evaluate");
  const entry = new Block(unit.names);
  if (
    limits.maxSteps !== Infinity ||
    limits.maxElements !== DEFAULT_LIMITS.maxElements ||
    limits.maxDepth !== DEFAULT_LIMITS.maxDepth
  ) {
    const outer = entry.constant("outer", unit.call(enterLimits, unit.shared("limits", limits)));
    attempt.finalizer = entry.nested((block) => block.run(unit.call(leaveLimits, outer)));
  } else {
    // The default limits are in force already, unless a getter has called this function from within one that has others.
    entry.if(unit.call(isLimited), (nested) => nested.return(unit.call(withDefaultLimits, id, ...functions.params)));
  }
  return { unit, entry: functions.declare(id, [], [...tidy(entry.node.body), location, attempt]) };
}
