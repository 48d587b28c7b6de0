/** The resolved tree: what the resolver makes, the optimiser rewrites, and both back ends take. */

import type { Span } from "../../runtime/errors.js";
import type { Range } from "../../runtime/numbers/integers.js";
import type { Data, Kernel } from "../../runtime/prepared.js";
import type { StructField, Typed } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import type { Operation } from "./operation.js";

export type Node =
  | Literal
  | StaticArg
  | ColumnNode
  | Reference
  | Let
  | Call
  | IsNull
  | Logical
  | Case
  | Coalesce
  | MakeArray
  | Chain
  | MakeStruct
  | Field
  | Element
  | Lookup
  | Size
  | Loop
  | Sort
  | Outline
  | Demand
  | Emit
  | CountDown;

interface Base<Kind> extends Typed {
  readonly kind: Kind;
  readonly span?: Span;
  /** It is not nullable only because of a test around it, which its children do not show. */
  readonly isKnownNotNull?: boolean;
  /** What `trace` and `check` know the node by, the innermost first. Every copy keeps them, and a compiled tree has none. */
  readonly marks?: readonly object[];
}

/** A variable is its identity. The name is only a hint for those who read the generated code. */
export interface Variable extends Typed {
  readonly name: string;
  /** For an integer known to lie in a narrower range than its type's. */
  readonly range?: Range;
  /** For a variable that the optimiser binds lazily: what a use of it may have to compute, and so may fail on. */
  readonly computes?: Node;
}

export interface Literal extends Base<"literal"> {
  readonly value: Value;
  /** One object serves every row, because it cannot reach a caller, who might change it. */
  readonly shared?: boolean;
}

/** An argument for a kernel that is no SQL value and the same on every row: a type, a flag, a prepared pattern. */
export interface StaticArg extends Base<"static"> {
  readonly data: Data;
}

export interface InputColumn extends StructField {
  /** How many columns of the same name come before it, if any do. */
  readonly repeat?: number;
}

export interface ColumnNode extends Base<"column"> {
  readonly column: InputColumn;
}

export interface Reference extends Base<"reference"> {
  readonly variable: Variable;
}

export interface Binding {
  readonly variable: Variable;
  readonly value: Node;
}

/** Each binding sees those before it. They are evaluated in order or, if `lazy`, each at its first use. */
export interface Let extends Base<"let"> {
  readonly bindings: readonly Binding[];
  readonly lazy: boolean;
  /** Each value is a reference to a lazy variable, and is there only to have that computed now. */
  readonly forces?: boolean;
  readonly body: Node;
}

/** A call of a kernel: any operator, cast or scalar function. */
export interface Call extends Base<"call"> {
  readonly operation: Operation;
  readonly args: readonly Node[];
  /** The kernel is a stable sort of its first argument. This tells whether one element goes before another, if neither is NULL. */
  readonly sortsBy?: (a: Node, b: Node) => Node;
}

export interface IsNull extends Base<"is-null"> {
  readonly operand: Node;
}

/** Three-valued. Operands are evaluated in order until one decides. */
export interface Logical extends Base<"and" | "or"> {
  readonly operands: readonly Node[];
}

export interface Case extends Base<"case"> {
  readonly branches: readonly { readonly when: Node; readonly value: Node }[];
  readonly otherwise: Node;
}

export interface Coalesce extends Base<"coalesce"> {
  readonly operands: readonly Node[];
}

export interface MakeArray extends Base<"array"> {
  readonly operands: readonly Node[];
}

/** The elements of each array in turn. It is NULL at the first array that is, and the later ones are not evaluated. */
export interface Chain extends Base<"chain"> {
  readonly operands: readonly Node[];
}

export interface MakeStruct extends Base<"struct"> {
  readonly operands: readonly Node[];
}

export interface Field extends Base<"field"> {
  readonly operand: Node;
  readonly index: number;
}

/** The element at an INT index, which counts from 0. It is NULL where there is none. */
export interface Element extends Base<"element"> {
  readonly operand: Node;
  readonly key: Node;
  /** The key is a position, which counts from 1 or back from -1. */
  readonly isPosition?: boolean;
  /** This end of a sort is read only where the one-pass search of `sort-ends.ts` gives up, so it is not rewritten again. */
  readonly isFallback?: boolean;
  /** The array is known to have the element. */
  readonly isInRange?: boolean;
  /** A kernel that is called where there is no such element, and may fail. It is given the key, the size and these constants. */
  readonly onMiss?: readonly [Kernel, ...Data[]];
}

/** For a key of a primitive type: its value, or NULL where there is none; or whether there is one. */
export interface Lookup extends Base<"lookup" | "has-key"> {
  readonly operand: Node;
  readonly key: Node;
}

/** The number of elements of an array, or of entries of a map. */
export interface Size extends Base<"size"> {
  readonly operand: Node;
  /** All sizes from this one up mean the same to the node's user, so a count may end there. */
  readonly enough?: number;
}

/**
 * Every higher-order function but the sort: each item of the source passes through the clauses, and those that are
 * kept reach the sink. It is NULL if the source is.
 */
export interface Loop extends Base<"loop"> {
  readonly source: Source;
  readonly clauses: readonly Clause[];
  readonly sink: Sink;
  /** Steps to spend for each item, where `maxSteps` is set. */
  readonly cost?: number;
}

export type Source =
  /** Arrays side by side, the shorter ones padded with NULL. One that is NULL leaves the later ones unevaluated. */
  | { readonly kind: "elements"; readonly lanes: readonly Lane[] }
  | { readonly kind: "entries"; readonly map: Node; readonly key: Variable; readonly value: Variable }
  /** The elements of an array that is never built: each one is handed over as it is made. `streams.ts` says how. */
  | { readonly kind: "stream"; readonly array: Node; readonly element: Variable };

export interface Lane {
  /** An array, or else an INT count, which stands for the array of the indexes below it. */
  readonly over: Node;
  readonly element: Variable;
  /** Whether the element is the array's own, and not padding. */
  readonly present?: Variable;
}

/** What is done to each item on its way to the sink, like a clause of a list comprehension. */
export type Clause =
  | ({ readonly kind: "bind" } & Binding)
  /** If it `stops`, the first item that is not kept ends the loop. */
  | { readonly kind: "keep"; readonly condition: Node; readonly stops?: boolean }
  /** How many items reached this clause before this one. */
  | { readonly kind: "position"; readonly variable: Variable };

export type Sink =
  | { readonly kind: "array"; readonly element: Node }
  /** The elements of each item's array, one after another. It is NULL if one of the arrays is. */
  | { readonly kind: "flatten"; readonly array: Node }
  /**
   * `rule` is the static argument that `insertEntry` takes. Without one, the items' keys are known to be distinct and not NULL.
   * The entries go into a new map, or else `into` one that is changed in place, where they replace those with the same keys.
   */
  | { readonly kind: "map"; readonly key: Node; readonly value: Node; readonly rule?: StaticArg; readonly into?: Node }
  | Fold
  /** Three-valued. It stops at the first item for which the condition holds. */
  | { readonly kind: "exists"; readonly condition: Node };

export interface Fold {
  readonly kind: "fold";
  readonly accumulator: Variable;
  readonly initial: Node;
  readonly next: Node;
  /** A test of the accumulator after each item, which ends the loop if it is true. */
  readonly until?: Node;
  readonly finish: Node;
}

/** A stable sort by an INT comparator. */
export interface Sort extends Base<"sort"> {
  readonly operand: Node;
  readonly left: Variable;
  readonly right: Variable;
  readonly order: Node;
}

/** A part that is generated as a function of its own. */
export interface Outline extends Base<"outline"> {
  readonly operand: Node;
  /** The part is not run here. The node gives a deferred value, which the first `Demand` for it computes. */
  readonly isDeferred?: boolean;
}

/** The value that the operand has deferred. Unlike a lazy variable, it can be shared by several functions. */
export interface Demand extends Base<"demand"> {
  readonly operand: Node;
  /** What it may have to compute, and so may fail on. */
  readonly computes: Node;
}

/** Adds a row to the output. It is false, since a plan's tree is true only once no more rows are wanted. */
export interface Emit extends Base<"emit"> {
  readonly operand: Node;
}

/** Takes one from the plan's count of this number, which a LIMIT or an OFFSET has, and is true once none is left. */
export interface CountDown extends Base<"count-down"> {
  readonly limit: number;
}
