/** The lowering of each kind of node, within one generated function. */

import type { Expression, Identifier } from "estree";
import { deferred } from "../../runtime/deferred.js";
import type { Span } from "../../runtime/errors.js";
import { checkSize, type Limits } from "../../runtime/limits.js";
import { Prepared } from "../../runtime/prepared.js";
import type { StructField, StructType } from "../../runtime/types.js";
import { fieldKeys, type StructValue } from "../../runtime/values.js";
import type { Block } from "../js/block.js";
import { callOf, constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import { isAtom, isNullLiteral, isVariable, literal } from "../tree/build.js";
import { factsOf, isSkippable } from "../tree/facts.js";
import { takesFirstOnly } from "../tree/folds.js";
import type {
  ColumnNode,
  Demand,
  Let,
  Literal,
  MakeStruct,
  Node,
  Outline,
  Reference,
  StaticArg,
  Variable,
} from "../tree/nodes.js";
import { isEmptyArray } from "../tree/streams.js";
import { emitElement, emitField, emitLookup, emitSize } from "./access.js";
import { emitChain, emitList } from "./arrays.js";
import { emitCase, emitCoalesce, emitLogical } from "./branches.js";
import { emitCall } from "./calls.js";
import { type AddRow, type Frame, held, type RowInput, whenPresent } from "./frame.js";
import { LazyValue } from "./lazy-value.js";
import { emitLoop, emitSort } from "./loops.js";
import { declareSlot, type Slot, structOf } from "./slot.js";
import { dataToCode, type Unit } from "./unit.js";
import {
  type Destination,
  holdsNull,
  IGNORE_NULL,
  type LoweredValue,
  NULL_VALUE,
  nullTest,
  orNull,
  send,
} from "./value.js";

/** Whether the node's code can put its value in more than one place. */
function branches(node: Node): boolean {
  if (node.kind === "loop")
    return node.sink.kind === "exists" || (node.sink.kind === "fold" && takesFirstOnly(node.sink));
  return node.kind === "and" || node.kind === "or" || node.kind === "case" || node.kind === "coalesce";
}

/**
 * Recognises what `unlessNull` makes: a node that binds one variable, and is NULL where that variable is. It returns what
 * the node gives otherwise.
 */
function unlessBoundIsNull({ bindings, lazy, body }: Let): Node | undefined {
  if (lazy || bindings.length > 1 || body.kind !== "case" || body.branches.length > 1) return undefined;
  const [{ when, value }] = body.branches;
  const isTest = when.kind === "is-null" && isVariable(when.operand, bindings[0].variable);
  return isTest && isNullLiteral(value) ? body.otherwise : undefined;
}

/** What the code of one function needs from the program that it is a part of. */
export interface ProgramContext {
  readonly unit: Unit;
  readonly input: RowInput;
  readonly addRow: AddRow;
  readonly limits: Limits;
  /** The names of each function's parameters, and of the variable that tells where a failure is. */
  readonly names: Readonly<Record<"row" | "output" | "location", Identifier>>;
  callOutlined(caller: Frame, node: Outline, block: Block): Expression;
}

export class Emitter implements Frame {
  readonly unit: Unit;
  readonly variables = new Map<Variable, LoweredValue | LazyValue>();
  private readonly columns = new Map<StructField, LazyValue>();
  private readonly invariants = new Map<string, Expression>();
  private readonly start: Block;

  constructor(
    private readonly program: ProgramContext,
    private readonly root: Block,
    /** It runs before the first row. */
    private readonly prologue: Block,
  ) {
    this.unit = program.unit;
    this.start = root.gap();
  }

  markLocation(span: Span | undefined): Expression {
    return js`${this.program.names.location} = ${this.unit.location(span)}`;
  }

  checkSize(count: Expression, span: Span | undefined, block: Block): void {
    block.if(js`${count} > ${constant(this.program.limits.maxElements)}`, (tooMany) => {
      tooMany.run(this.markLocation(span));
      tooMany.run(this.unit.call(checkSize, count));
    });
  }

  invariant(key: string, hint: string, compute: () => Expression): Expression {
    const name = this.invariants.get(key) ?? this.prologue.constant(hint, compute());
    this.invariants.set(key, name);
    return name;
  }

  private column(column: StructField, block: Block): LoweredValue {
    let lazy = this.columns.get(column);
    if (!lazy) {
      const { input, names } = this.program;
      const evaluate = (inner: Block): LoweredValue => input.lowerColumn(this, names.row, column, inner);
      const { name, type, nullable } = column;
      lazy = new LazyValue(
        { name, type, nullable, early: true, cheap: input.isCheap(column), evaluate },
        this.root,
        this.start,
      );
      this.columns.set(column, lazy);
      this.unit.columns.add(column);
    }
    return lazy.use(block);
  }

  private callOfPart(node: Outline | Demand, block: Block): Expression {
    if (node.kind === "demand") return callOf(this.evaluate(node.operand, block).code, []);
    const call = this.program.callOutlined(this, node, block);
    return node.isDeferred ? this.unit.call(deferred, js`() => ${call}`) : call;
  }

  emit(node: Node, block: Block, out: Destination): void {
    if (branches(node) && !out.repeatable) return send(this.evaluate(node, block), block, out);
    if (out.stream && isEmptyArray(node)) return out.stream.end(block);
    switch (node.kind) {
      case "literal":
      case "static":
      case "column":
      case "reference":
        return send(this.atom(node, block), block, out);
      case "let":
        return this.let(node, block, out);
      case "call":
        return emitCall(this, node, block, out);
      case "is-null": {
        const test = nullTest(this.evaluate(node.operand, block), block);
        return out.put({ code: test ?? constant(false) }, block);
      }
      case "and":
      case "or":
        return emitLogical(this, node, block, out);
      case "case":
        return emitCase(this, node, block, out);
      case "coalesce":
        return emitCoalesce(this, node, block, out);
      case "array":
        return emitList(this, node, block, out);
      case "chain":
        return emitChain(this, node, block, out);
      case "struct":
        return this.struct(node, block, out);
      case "field":
        return emitField(this, node, block, out);
      case "element":
        return emitElement(this, node, block, out);
      case "lookup":
      case "has-key":
        return emitLookup(this, node, block, out);
      case "size":
        return emitSize(this, node, block, out);
      case "loop":
        return emitLoop(this, node, block, out);
      case "sort":
        return emitSort(this, node, block, out);
      case "outline":
      case "demand": {
        const result = block.constant("result", this.callOfPart(node, block));
        return send(orNull(result, node.nullable), block, out);
      }
      case "emit":
        this.program.addRow(this, this.program.names.output, node.operand, block);
        return out.put({ code: constant(false) }, block);
      case "count-down": {
        const isLast = js`${this.program.names.output}.countDown(${constant(node.limit)})`;
        return out.put({ code: block.constant("isLast", isLast) }, block);
      }
      default:
        node satisfies never;
    }
  }

  evaluate(node: Node, block: Block, hint = "value"): LoweredValue {
    if (isAtom(node)) return this.atom(node, block);
    // A part of the input stays unread in its slot. Values from two branches would need two kinds of reading.
    const staysInput = node.kind === "field" || node.kind === "element" || node.kind === "lookup";
    let result = NULL_VALUE;
    let slot: Slot | undefined;
    let input: LoweredValue["input"];
    const put: Destination["put"] = (value, inner) => {
      if (inner === block) result = held(value, hint, block);
      else {
        slot ??= declareSlot(block, hint, node);
        if (staysInput) input = value.input;
        slot.put(input ? { code: value.code } : value, inner);
      }
    };
    const putEither: Destination["putEither"] = (value, inner) => {
      if (inner === block) {
        result = node.nullable ? value : { ...value, isNull: undefined };
        return true;
      }
      if (holdsNull(value)) slot ??= declareSlot(block, hint, node);
      return slot?.putEither?.(value, inner) === true;
    };
    this.emit(node, block, { put, putEither, ...IGNORE_NULL, repeatable: true });
    if (!slot) return result;
    return input ? { ...slot.value, input: input.movedTo(slot.value.code, hint, block, this) } : slot.value;
  }

  private struct(node: MakeStruct, block: Block, out: Destination): void {
    const type = node.type as StructType;
    const { parts } = out;
    if (parts) {
      for (const [i, operand] of node.operands.entries()) this.emit(operand, block, parts.at(i));
      return parts.end(block);
    }
    const fields = node.operands.map((operand, i) => this.evaluate(operand, block, type.fields[i].name));
    out.put(structOf(type, fields, block), block);
  }

  private atom(node: Literal | StaticArg | ColumnNode | Reference, block: Block): LoweredValue {
    if (node.kind === "literal") return this.literal(node, block);
    if (node.kind === "static")
      return { code: this.unit.shared(node.data instanceof Prepared ? "prepared" : "constant", node.data) };
    const bound =
      node.kind === "column"
        ? this.column(node.column, block)
        : (this.variables.get(node.variable) as LoweredValue | LazyValue);
    const value = bound instanceof LazyValue ? bound.use(block) : bound;
    return node.nullable || !value.isNull ? value : { ...value, isNull: undefined };
  }

  private literal({ value, type, shared }: Literal, block: Block): LoweredValue {
    if (value === null) return NULL_VALUE;
    if (shared) return { code: this.unit.shared("constant", value) };
    if (type.kind !== "struct") return { code: block.named("constant", dataToCode(value, this.unit.kernel)) };
    const fields = fieldKeys(type).map((key, i) =>
      this.literal(literal((value as StructValue)[key], type.fields[i].type), block),
    );
    return structOf(type, fields, block);
  }

  /** A value whose NULL makes the result NULL is tested as it is computed, and so needs no variable for that. */
  private let(node: Let, block: Block, out: Destination): void {
    const rest = unlessBoundIsNull(node);
    if (!rest || !out.repeatable) {
      this.bind(node, block);
      return this.emit(node.body, block, out);
    }
    const [{ variable, value }] = node.bindings;
    whenPresent(this, value, block, out, (present, inner) => {
      this.variables.set(variable, { ...held(present, variable.name, inner), isNull: undefined });
      this.emit(rest, inner, out);
    });
  }

  private bind({ bindings, lazy }: Let, block: Block): void {
    for (const { variable, value } of bindings) {
      const evaluate = (inner: Block): LoweredValue => this.evaluate(value, inner, variable.name);
      const postponed = (): LazyValue => {
        const { cheap, assumes } = factsOf(value);
        const early = isSkippable(value) && !assumes;
        const emit = (inner: Block, out: Destination): void => this.emit(value, inner, out);
        return new LazyValue({ early, cheap: cheap && early, evaluate, emit, ...variable }, block);
      };
      this.variables.set(variable, lazy ? postponed() : evaluate(block));
    }
  }
}
