import type { DataType } from "../../../../runtime/types.js";

/** Beyond so many, the keys of an object are probably data, and are not worth learning. */
const MOST_KEYS = 4096;

/** Four bytes or more, to be compared four at a time. The last four may overlap those before them. */
export interface ByteWord {
  readonly length: number;
  readonly quads: readonly number[];
  readonly last: number;
}

export function wordOf(bytes: Buffer): ByteWord {
  const quads = Array.from({ length: (bytes.length - 1) >> 2 }, (_, i) => bytes.readInt32LE(4 * i));
  return { length: bytes.length, quads, last: bytes.readInt32LE(bytes.length - 4) };
}

/** What leads up to a field's value, as the file spells it: `{"id":` or `, "name":`. */
interface Lead {
  readonly word: ByteWord;
  readonly index: number;
}

/** What JSON must look like to fit an inferred type without widening it. A STRING takes any JSON at all. */
export class Shape {
  readonly kind: DataType["kind"];
  /** Of a DECIMAL. */
  readonly precision: number;
  /** An array's element, or a struct's fields. */
  readonly parts: Shape[] = [];
  /** At `i + 1`, what last came after field `i`. Files keep to one order, so most keys need no lookup. */
  readonly successors: (Lead | undefined)[] = [undefined];
  /** Two for each field: as an object's first, and as a later one. */
  private readonly leads: (Lead | undefined)[] = [];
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
    if (this.open && !this.indexes.has(name) && this.parts.length < MOST_KEYS) this.add(name, ANYTHING);
    return this.indexes.get(name);
  }

  nameAt(index: number): string {
    return [...this.indexes.keys()][index];
  }

  /** Notes that one field came after another, led up to by the bytes from `start` to `end`. */
  learn(previous: number, index: number, bytes: Buffer, start: number, end: number): void {
    const isFirst = previous < 0;
    const slot = isFirst ? 2 * index : 2 * index + 1;
    this.leads[slot] ??= { word: wordOf(bytes.subarray(start, end)), index };
    this.successors[previous + 1] = this.leads[slot];
  }

  private add(name: string, shape: Shape): void {
    this.indexes.set(name, this.parts.length);
    this.parts.push(shape);
    this.successors.push(undefined);
    this.leads.push(undefined, undefined);
  }
}

export const ANYTHING: Shape = new Shape({ kind: "string" }, true);
