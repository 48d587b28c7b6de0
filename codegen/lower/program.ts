/** The functions of a generated program: the entry, and one for each outlined part. */

import type { Expression, Identifier, Statement, TryStatement } from "estree";
import { notNull, rowError } from "../../runtime/boundary/invalid-input.js";
import { readObject } from "../../runtime/boundary/read-plain.js";
import { DEFAULT_LIMITS, enterLimits, leaveLimits } from "../../runtime/limits.js";
import { Block, declaration } from "../js/block.js";
import { callOf } from "../js/expressions.js";
import { js } from "../js/template.js";
import { tidy } from "../js/tidy.js";
import type { Plan } from "../plan.js";
import { reference } from "../tree/build.js";
import { factsOf } from "../tree/facts.js";
import type { Node, Outline } from "../tree/nodes.js";
import { Emitter } from "./emit.js";
import type { Frame } from "./frame.js";
import { asInput } from "./input.js";
import { Unit } from "./unit.js";
import { boxed, destinationOf, orNull } from "./value.js";

export interface Program {
  readonly unit: Unit;
  /** The function of a row. */
  readonly entry: Identifier;
}

class Functions {
  readonly row: Identifier;
  private readonly location: Identifier;
  private readonly error: Identifier;

  constructor(private readonly unit: Unit) {
    [this.row, this.location, this.error] = ["row", "location", "error"].map((hint) => unit.names.fresh(hint));
  }

  /** The statements that compute the node and return it. `begin` comes first. */
  body(node: Node, begin: (frame: Frame, block: Block) => void): Statement[] {
    const root = new Block(this.unit.names);
    const frame = new Emitter(this.unit, this.row, this.location, root, (...args) => this.callOutlined(...args));
    begin(frame, root);
    frame.emit(
      node,
      root,
      destinationOf((value, block) => block.return(value)),
    );
    return root.node.body;
  }

  /** The statements, with any failure in them given its span in the expression or its path in the row. */
  guarded(statements: Statement[]): [Statement, TryStatement] {
    const { unit } = this;
    const argument = unit.call(
      rowError,
      this.error,
      this.row,
      unit.columnsName,
      js`${unit.spansName}[${this.location}]`,
    );
    const handler: TryStatement["handler"] = {
      type: "CatchClause",
      param: this.error,
      body: { type: "BlockStatement", body: [{ type: "ThrowStatement", argument }] },
    };
    return [
      declaration("let", this.location, js`0`),
      { type: "TryStatement", block: { type: "BlockStatement", body: tidy(statements) }, handler },
    ];
  }

  declare(hint: string, params: readonly Identifier[], body: Statement[]): Identifier {
    const id = this.unit.names.fresh(hint);
    this.unit.declarations.push({
      type: "FunctionDeclaration",
      id,
      params: [this.row, ...params],
      body: { type: "BlockStatement", body },
    });
    return id;
  }

  private callOutlined(caller: Frame, node: Outline, block: Block): Expression {
    const free = [...factsOf(node).free];
    const values = free.map((variable) => caller.evaluate({ ...reference(variable), nullable: true }, block));
    const params = free.map((variable) => this.unit.names.fresh(variable.name));
    const body = this.body(node.operand, (frame, root) => {
      for (const [i, variable] of free.entries()) {
        const [value, { input }] = [orNull(params[i], values[i].isNull !== undefined), values[i]];
        frame.variables.set(variable, input ? asInput(frame, value, input.type, variable.name, root) : value);
      }
    });
    const args = values.map((value) => (value.input ? value.code : boxed(value, block)));
    return callOf(this.declare("part", params, this.guarded(body)), [this.row, ...args]);
  }
}

export function lower({ tree, timeZone, checksInput, limits }: Plan): Program {
  const unit = new Unit(timeZone, checksInput);
  const functions = new Functions(unit);
  const { row } = functions;
  const body = functions.body(tree, () => {});
  const check = new Block(unit.names);
  if (checksInput && unit.columns.size > 0) {
    check.if(js`${row}?.constructor !== Object`, (slow) =>
      slow.run(unit.call(notNull, unit.call(readObject, row, js`"struct"`))),
    );
  }
  const [location, attempt] = functions.guarded([check.node, ...body]);
  const entry = new Block(unit.names);
  entry.add(location);
  if (
    limits.maxSteps !== Infinity ||
    limits.maxElements !== DEFAULT_LIMITS.maxElements ||
    limits.maxDepth !== DEFAULT_LIMITS.maxDepth
  ) {
    const outer = entry.constant("outer", unit.call(enterLimits, unit.shared("limits", limits)));
    attempt.finalizer = entry.nested((block) => block.run(unit.call(leaveLimits, outer)));
  }
  entry.add(attempt);
  return { unit, entry: functions.declare("evaluate", [], entry.node.body) };
}
