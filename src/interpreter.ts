/** Walks the resolved tree. It is the fallback, the cross-check and the benchmark's baseline: plain before quick. */

import type { Plan, RowFunction } from "../codegen/plan.js";
import type {
  Call,
  Case,
  Clause,
  Logical,
  Loop,
  Node,
  Sink,
  Source,
  StaticArg,
  Variable,
} from "../codegen/tree/nodes.js";
import { apply } from "../codegen/tree/operation.js";
import { notNull, propertyOf, rowError } from "../runtime/boundary/invalid-input.js";
import { readObject } from "../runtime/boundary/read-plain.js";
import type { KeyRule } from "../runtime/collections/map-keys.js";
import { insertEntry } from "../runtime/collections/map-keys.js";
import { sortWith } from "../runtime/collections/sorting.js";
import { descriptorOf } from "../runtime/descriptors/kinds.js";
import { readerOf } from "../runtime/descriptors/nested.js";
import { type Span, withSpan } from "../runtime/errors.js";
import { spend, withLimits } from "../runtime/limits.js";
import { realise } from "../runtime/prepared.js";
import type { StructField, StructType } from "../runtime/types.js";
import { fieldKeys, type MapValue, makeStruct, type StructValue, type Value } from "../runtime/values.js";

/** The evaluation of one row. */
class Evaluation {
  readonly columns = new Map<StructField, Value>();
  /** The part of the expression that last called a kernel. */
  location: Span | undefined;
  private readonly variables = new Map<Variable, Value>();

  constructor(
    private readonly plan: Plan,
    private readonly staticArgs: Map<StaticArg, unknown>,
    private readonly row: unknown,
  ) {}

  evaluate(node: Node): Value {
    switch (node.kind) {
      case "literal":
        // Bytes are the one constant that a caller could change.
        return node.value instanceof Uint8Array ? node.value.slice() : node.value;
      case "static":
        if (!this.staticArgs.has(node)) this.staticArgs.set(node, realise(node.data));
        return this.staticArgs.get(node) as Value;
      case "column":
        return this.column(node.column);
      case "reference":
        return this.variables.get(node.variable) as Value;
      case "let":
        // Only the optimiser makes lazy bindings, and the interpreter runs the tree from before it.
        for (const { variable, value } of node.bindings) this.variables.set(variable, this.evaluate(value));
        return this.evaluate(node.body);
      case "call":
        return this.call(node);
      case "is-null":
        return this.evaluate(node.operand) === null;
      case "and":
      case "or":
        return this.logical(node);
      case "case":
        return this.choose(node);
      case "coalesce":
        return node.operands.reduce<Value>((found, operand) => found ?? this.evaluate(operand), null);
      case "array":
        return node.operands.map((operand) => this.evaluate(operand));
      case "struct":
        return makeStruct(
          fieldKeys(node.type as StructType),
          node.operands.map((operand) => this.evaluate(operand)),
        );
      case "field": {
        const struct = this.evaluate(node.operand) as StructValue | null;
        return struct === null ? null : struct[fieldKeys(node.operand.type as StructType)[node.index]];
      }
      case "element":
      case "lookup":
      case "has-key": {
        const whole = this.evaluate(node.operand) as Value[] | MapValue | null;
        const key = whole && this.evaluate(node.key);
        if (whole === null || key === null) return null;
        if (Array.isArray(whole)) return whole[key as number] ?? null;
        return node.kind === "has-key" ? whole.has(key) : (whole.get(key) ?? null);
      }
      case "size": {
        const whole = this.evaluate(node.operand) as Value[] | MapValue | null;
        return whole && (Array.isArray(whole) ? whole.length : whole.size);
      }
      case "loop":
        return this.loop(node);
      case "sort": {
        const array = this.evaluate(node.operand) as Value[] | null;
        return (
          array &&
          sortWith(array, (left, right) => {
            this.variables.set(node.left, left).set(node.right, right);
            return this.evaluate(node.order) as number;
          })
        );
      }
      case "outline":
        return this.evaluate(node.operand);
    }
  }

  private column(column: StructField): Value {
    if (!this.plan.checksInput) return (this.row as StructValue)[column.name];
    if (!this.columns.has(column)) {
      this.columns.set(column, null);
      const given = propertyOf(notNull(readObject(this.row, "struct")), column.name);
      this.columns.set(
        column,
        realise(readerOf(descriptorOf(column.type), column.nullable, this.plan.timeZone))(given),
      );
    }
    return this.columns.get(column) as Value;
  }

  private call({ operation, args, span }: Call): Value {
    const values: Value[] = new Array(args.length);
    for (let n = 0; n < args.length; n++) {
      const i = operation.rightToLeft ? args.length - 1 - n : n;
      values[i] = this.evaluate(args[i]);
      if (values[i] === null && !operation.acceptsNull) return null;
    }
    this.location = span;
    return apply(operation, values);
  }

  private logical({ kind, operands }: Logical): Value {
    const decisive = kind === "or";
    let result: Value = !decisive;
    for (const operand of operands) {
      const value = this.evaluate(operand);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  }

  private choose({ branches, otherwise }: Case): Value {
    return this.evaluate(branches.find(({ when }) => this.evaluate(when) === true)?.value ?? otherwise);
  }

  /** The number of the source's items, and a function that binds the variables of each in turn. */
  private items(source: Source): [count: number, bind: (index: number) => void] | null {
    if (source.kind === "times") {
      const count = this.evaluate(source.count) as number | null;
      return count === null ? null : [count, () => {}];
    }
    if (source.kind === "entries") {
      const map = this.evaluate(source.map) as MapValue | null;
      if (map === null) return null;
      const entries = [...map];
      return [map.size, (i) => this.variables.set(source.key, entries[i][0]).set(source.value, entries[i][1])];
    }
    const arrays: Value[][] = [];
    for (const lane of source.lanes) {
      const array = this.evaluate(lane.array) as Value[] | null;
      if (array === null) return null;
      arrays.push(array);
    }
    const bind = (i: number): void =>
      source.lanes.forEach((lane, n) => void this.variables.set(lane.element, arrays[n][i] ?? null));
    return [Math.max(...arrays.map((array) => array.length)), bind];
  }

  private passes(clauses: readonly Clause[], positions: number[]): boolean {
    return clauses.every((clause, i) => {
      if (clause.kind === "keep") return this.evaluate(clause.condition) === true;
      this.variables.set(clause.variable, clause.kind === "bind" ? this.evaluate(clause.value) : positions[i]++);
      return true;
    });
  }

  private loop({ source, clauses, sink, cost, span }: Loop): Value {
    const items = this.items(source);
    if (!items) return null;
    const [count, bind] = items;
    this.location = span;
    if (cost) spend(count * cost);
    const positions = clauses.map(() => 0);
    let index = 0;
    const next = (): boolean => {
      while (index < count) {
        bind(index++);
        if (this.passes(clauses, positions)) return true;
      }
      return false;
    };
    return this.drain(sink, next, span);
  }

  /** The sink's result. `next` binds the next item that passes the clauses, and is false when there is none. */
  private drain(sink: Sink, next: () => boolean, span: Span | undefined): Value {
    switch (sink.kind) {
      case "array": {
        const array: Value[] = [];
        while (next()) array.push(this.evaluate(sink.element));
        return array;
      }
      case "map": {
        const map = new Map<Value, Value>();
        while (next()) {
          const [key, value] = [this.evaluate(sink.key), this.evaluate(sink.value)];
          this.location = span;
          if (sink.rule) insertEntry(map, key, value, this.evaluate(sink.rule) as KeyRule);
          else map.set(key, value);
        }
        return map;
      }
      case "fold":
        this.variables.set(sink.accumulator, this.evaluate(sink.initial));
        while (next()) this.variables.set(sink.accumulator, this.evaluate(sink.next));
        return this.evaluate(sink.finish);
      case "exists": {
        let found: Value = false;
        while (found !== true && next()) {
          const value = this.evaluate(sink.condition);
          if (value !== false) found = value;
        }
        return found;
      }
    }
  }
}

/** The value of a tree that reads no column. Its steps are spent from the compilation in progress. */
export function interpretConstant(plan: Plan): Value {
  const evaluation = new Evaluation(plan, new Map(), undefined);
  try {
    return evaluation.evaluate(plan.tree);
  } catch (error) {
    throw withSpan(error, evaluation.location);
  }
}

export function interpret(plan: Plan): RowFunction {
  const staticArgs = new Map<StaticArg, unknown>();
  return (row) => {
    const evaluation = new Evaluation(plan, staticArgs, row);
    try {
      return withLimits(plan.limits, () => evaluation.evaluate(plan.tree));
    } catch (error) {
      throw rowError(error, row, [...evaluation.columns.keys()], evaluation.location);
    }
  };
}
