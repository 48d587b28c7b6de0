/** The closure of each kind of node. */

import { deferred } from "../../runtime/deferred.js";
import { isMutable } from "../../runtime/descriptors/kinds.js";
import { realise } from "../../runtime/prepared.js";
import type { Output } from "../../runtime/queries/row-function.js";
import type { StructField, StructType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { copyOf, fieldKeys, makeStruct } from "../../runtime/values.js";
import type { RowInput } from "../lower/frame.js";
import type { PartReaders } from "../lower/reader.js";
import { isNullLiteral, mapElements } from "../tree/build.js";
import { conjunctsOf } from "../tree/conditions.js";
import type { Case, Let, Logical, Node, Variable } from "../tree/nodes.js";
import { isEmptyArray, mayEndInNull } from "../tree/streams.js";
import { member, translateElement, translateField, translateLookup, translateSize } from "./access.js";
import { collectElements, streamElements } from "./arrays.js";
import { translateCall } from "./calls.js";
import type { Closure, InPlace, Slots, Translator } from "./closure.js";
import { FIXED_SLOTS, GO_ON, heldIn, lazyIn, OUTPUT, ROW, type Run, type TakeElement } from "./closure.js";
import { translateLoop, translateSort } from "./loops.js";

function constant(value: unknown): Closure {
  return () => value;
}

function allOf(closures: readonly Closure[]): (slots: Slots) => unknown[] {
  return (slots) => {
    const values: unknown[] = new Array(closures.length);
    for (let i = 0; i < closures.length; i++) values[i] = closures[i](slots);
    return values;
  };
}

function firstPresent(operands: readonly Closure[]): Closure {
  return (slots) => {
    let value: unknown = null;
    for (let i = 0; i < operands.length && value === null; i++) value = operands[i](slots);
    return value;
  };
}

export class TreeTranslator implements Translator {
  /** The slots as each row starts with them. */
  readonly initialSlots: Slots = Array.from({ length: FIXED_SLOTS });
  readonly columns = new Map<StructField, InPlace>();
  private readonly variables = new Map<Variable, InPlace>();
  private readonly row: InPlace;

  constructor(private readonly input: RowInput) {
    this.row = lazyIn(this.newSlot(), { closure: (slots) => input.readRow(slots[ROW]) });
  }

  newSlot(initial?: unknown): number {
    return this.initialSlots.push(initial) - 1;
  }

  declare(variable: Variable, parts?: PartReaders): number {
    const slot = this.newSlot();
    this.variables.set(variable, { closure: heldIn(slot), parts, slot });
    return slot;
  }

  inPlace(node: Node): InPlace {
    switch (node.kind) {
      case "column":
        return this.column(node.column);
      case "reference":
        return this.variables.get(node.variable) as InPlace;
      case "let":
        return this.let(node, (body) => this.inPlace(body));
      case "field":
        return translateField(this, node);
      case "element":
        return translateElement(this, node);
      case "lookup":
      case "has-key":
        return translateLookup(this, node);
      default: {
        const isNumber = node.kind === "literal" && typeof node.value === "number";
        return { closure: this.whole(node), slot: isNumber ? this.newSlot(node.value) : undefined };
      }
    }
  }

  whole(node: Node): Closure {
    switch (node.kind) {
      case "column":
      case "reference":
      case "let":
      case "field":
      case "element":
      case "lookup":
      case "has-key":
        return this.materialised(this.inPlace(node));
      case "literal":
        // A constant that is an object is made anew each time, since a caller or an append in place may change it.
        return isMutable(node.type) && !node.shared ? () => copyOf(node.value) : constant(node.value);
      case "static":
        return constant(realise(node.data));
      case "call":
        return translateCall(this, node);
      case "is-null": {
        const { closure } = this.inPlace(node.operand);
        return (slots) => closure(slots) === null;
      }
      case "and":
      case "or":
        return this.logical(node);
      case "case":
        return this.choice(node, (value) => this.whole(value));
      case "coalesce":
        return firstPresent(this.each(node.operands));
      case "array":
        return allOf(this.each(node.operands));
      case "chain":
        return collectElements(this, node);
      case "struct": {
        const keys = fieldKeys(node.type as StructType);
        const fields = allOf(this.each(node.operands));
        return (slots) => makeStruct(keys, fields(slots));
      }
      case "size":
        return translateSize(this, node);
      case "loop":
        return translateLoop(this, node);
      case "sort":
        return translateSort(this, node);
      case "outline": {
        const part = this.whole(node.operand);
        return node.isDeferred ? (slots) => deferred(() => part(slots) as Value) : part;
      }
      case "demand": {
        const value = this.whole(node.operand);
        return (slots) => (value(slots) as () => Value)();
      }
      case "emit": {
        const row = this.whole(node.operand);
        return (slots) => {
          (slots[OUTPUT] as Output).add(row(slots));
          return false;
        };
      }
      case "count-down":
        return (slots) => (slots[OUTPUT] as Output).countDown(node.limit);
    }
  }

  stream(node: Node, take: TakeElement): Run {
    const stream = (result: Node): Run => this.stream(result, take);
    switch (node.kind) {
      case "let":
        return this.let(node, (body) => ({ closure: stream(body) })).closure as Run;
      case "case":
        return this.choice(node, stream) as Run;
      case "coalesce": {
        // An operand that may turn out to be NULL must do so before any of its elements is taken.
        const built = (operand: Node): Run => stream(mapElements(operand, (element) => element));
        const runs = node.operands.map((operand, i) => {
          const isLast = i === node.operands.length - 1;
          return isLast || !mayEndInNull(operand) ? stream(operand) : built(operand);
        });
        return firstPresent(runs) as Run;
      }
      default:
        if (isNullLiteral(node)) return () => null;
        return isEmptyArray(node) ? () => GO_ON : streamElements(this, node, take);
    }
  }

  test(condition: Node): Closure {
    const conjuncts = this.each(conjunctsOf(condition));
    if (conjuncts.length === 1) return conjuncts[0];
    return (slots) => {
      for (let i = 0; i < conjuncts.length; i++) if (conjuncts[i](slots) !== true) return false;
      return true;
    };
  }

  /** A loop may need the same value for each of its items, so the last copy is kept. */
  materialised({ closure, parts }: InPlace): Closure {
    if (!parts) return closure;
    const original = this.newSlot();
    const copy = this.newSlot();
    return (slots) => {
      const value = closure(slots);
      if (value !== slots[original]) {
        slots[copy] = parts.materialise(value);
        slots[original] = value;
      }
      return slots[copy];
    };
  }

  private each(nodes: readonly Node[]): Closure[] {
    return nodes.map((node) => this.whole(node));
  }

  private column(column: StructField): InPlace {
    let value = this.columns.get(column);
    if (!value) {
      value = lazyIn(this.newSlot(), member(this.row, this.input.columnReader(column)));
      this.columns.set(column, value);
    }
    return value;
  }

  private let(node: Let, translateBody: (body: Node) => InPlace): InPlace {
    return node.lazy ? this.lazyLet(node, translateBody) : this.eagerLet(node, translateBody);
  }

  private eagerLet(node: Let, translateBody: (body: Node) => InPlace): InPlace {
    const bindings = node.bindings.map(({ variable, value }) => {
      const { closure, parts } = this.inPlace(value);
      return { value: closure, slot: this.declare(variable, parts) };
    });
    const { closure: body, parts } = translateBody(node.body);
    const closure: Closure = (slots) => {
      for (let i = 0; i < bindings.length; i++) slots[bindings[i].slot] = bindings[i].value(slots);
      return body(slots);
    };
    return { closure, parts };
  }

  private lazyLet(node: Let, translateBody: (body: Node) => InPlace): InPlace {
    const ownSlots = node.bindings.map(({ variable, value }) => {
      const slot = this.newSlot();
      this.variables.set(variable, lazyIn(slot, this.inPlace(value)));
      return slot;
    });
    const { closure: body, parts } = translateBody(node.body);
    const closure: Closure = (slots) => {
      for (let i = 0; i < ownSlots.length; i++) slots[ownSlots[i]] = undefined;
      return body(slots);
    };
    return { closure, parts };
  }

  private logical(node: Logical): Closure {
    const decisive = node.kind === "or";
    const operands = this.each(node.operands);
    return (slots) => {
      let result: boolean | null = !decisive;
      for (let i = 0; i < operands.length; i++) {
        const value = operands[i](slots);
        if (value === decisive) return decisive;
        if (value === null) result = null;
      }
      return result;
    };
  }

  private choice({ branches, otherwise }: Case, translateValue: (value: Node) => Closure): Closure {
    const tests = branches.map(({ when }) => this.test(when));
    const values = [...branches.map(({ value }) => value), otherwise].map(translateValue);
    return (slots) => {
      let taken = 0;
      while (taken < tests.length && tests[taken](slots) !== true) taken++;
      return values[taken](slots);
    };
  }
}
