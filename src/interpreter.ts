/** Walks the resolved tree. It is the fallback, the cross-check and the benchmark's baseline: plain before quick. */

import type { Definition, Output, RowFunction } from "../codegen/definition.js";
import { KERNEL_ROWS } from "../codegen/input/kernel-rows.js";
import type { RowInput } from "../codegen/lower/frame.js";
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
import { rowError } from "../runtime/boundary/invalid-input.js";
import type { KeyRule } from "../runtime/collections/map-keys.js";
import { insertEntry } from "../runtime/collections/map-keys.js";
import { sortWith } from "../runtime/collections/sorting.js";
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
  /** The lazy variables that have not been used yet. */
  private readonly pending = new Map<Variable, Node>();

  constructor(
    private readonly input: RowInput,
    /** What is made once for all rows: static arguments, and the readers of columns. */
    private readonly made: Map<StaticArg | StructField, unknown>,
    private readonly row?: unknown,
    private readonly output?: Output,
  ) {}

  evaluate(node: Node): Value {
    switch (node.kind) {
      case "literal":
        // Bytes are the one constant that a caller could change.
        return node.value instanceof Uint8Array ? node.value.slice() : node.value;
      case "static":
        if (!this.made.has(node)) this.made.set(node, realise(node.data));
        return this.made.get(node) as Value;
      case "column":
        return this.column(node.column);
      case "reference":
        return this.variable(node.variable);
      case "let":
        for (const { variable, value } of node.bindings) {
          if (node.lazy) this.pending.set(variable, value);
          else this.variables.set(variable, this.evaluate(value));
        }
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
      case "emit":
        (this.output as Output).add(this.evaluate(node.operand));
        return false;
      case "count-down":
        return (this.output as Output).countDown(node.limit);
    }
  }

  private variable(variable: Variable): Value {
    const value = this.pending.size > 0 ? this.pending.get(variable) : undefined;
    if (value && this.pending.delete(variable)) this.variables.set(variable, this.evaluate(value));
    return this.variables.get(variable) as Value;
  }

  private column(column: StructField): Value {
    if (!this.columns.has(column)) {
      if (!this.made.has(column)) this.made.set(column, this.input.columnReader(column));
      // The column is noted before it is read, so that a failure can give the path to the bad value.
      this.columns.set(column, null).set(column, (this.made.get(column) as (row: unknown) => Value)(this.row));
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
export function interpretConstant(tree: Node): Value {
  const evaluation = new Evaluation(KERNEL_ROWS, new Map());
  try {
    return evaluation.evaluate(tree);
  } catch (error) {
    throw withSpan(error, evaluation.location);
  }
}

export function interpret({ tree, input, limits }: Definition): RowFunction {
  const made = new Map();
  return (row, output) => {
    const evaluation = new Evaluation(input, made, row, output);
    try {
      return withLimits(limits, () => evaluation.evaluate(tree));
    } catch (error) {
      throw rowError(error, row, [...evaluation.columns.keys()], evaluation.location);
    }
  };
}
