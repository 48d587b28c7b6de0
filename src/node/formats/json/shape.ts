import type { DataType } from "../../../../runtime/types.js";

/** Beyond so many, the keys of an object are probably data, and are not worth learning. */
const MOST_KEYS = 4096;

/** Text that is compared four bytes at a time. The last four may overlap those before them. */
export interface Word {
  readonly length: number;
  readonly quads: readonly number[];
  readonly last: number;
}

export function wordOf(text: string): Word {
  // Only the key with no name is too short, and a space after a colon does no harm.
  const bytes = Buffer.from(text.padEnd(4));
  const quads = Array.from({ length: (bytes.length - 1) >> 2 }, (_, i) => bytes.readInt32LE(4 * i));
  return { length: bytes.length, quads, last: bytes.readInt32LE(bytes.length - 4) };
}

/** The JSON that leaves a type as it is, in the form that the scanner wants. A STRING takes any JSON at all. */
export class Shape {
  readonly kind: DataType["kind"];
  /** Of a DECIMAL. */
  readonly precision: number;
  /** An array's element, or a struct's fields. */
  readonly parts: Shape[] = [];
  /** Each field's name as a file most likely spells it, with its quotes and its colon. */
  readonly keys: Word[] = [];
  /** At `i + 1`, the field that last came after field `i`. Files keep to one order, so most keys need no lookup. */
  readonly successors: number[] = [-1];
  private readonly indexes = new Map<string, number>();

  /** An `open` shape lets an object have keys that its type lacks. */
  constructor(
    type: DataType,
    readonly open: boolean,
  ) {
    this.kind = type.kind;
    this.precision = type.kind === "decimal" ? type.precision : 0;
    if (type.kind === "array") this.parts.push(new Shape(type.elementType, open));
    if (type.kind === "struct") for (const field of type.fields) this.add(field.name, new Shape(field.type, open));
  }

  /** The field for a key, or undefined if the key does not belong. */
  indexOf(name: string): number | undefined {
    if (this.open && !this.indexes.has(name) && this.keys.length < MOST_KEYS) this.add(name, ANYTHING);
    return this.indexes.get(name);
  }

  private add(name: string, shape: Shape): void {
    this.indexes.set(name, this.parts.length);
    this.parts.push(shape);
    this.keys.push(wordOf(`${JSON.stringify(name)}:`));
    this.successors.push(-1);
  }
}

export const ANYTHING: Shape = new Shape({ kind: "string" }, true);
