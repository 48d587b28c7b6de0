/** Inference and reading of a block of lines: each by the scanner if it can, and else by the general parser. */

import { isUtf8 } from "node:buffer";
import { FiresteelError } from "../../../../runtime/errors.js";
import { isJsonArray, type Json, JsonNumber, JsonObject, parseJson } from "../../../../runtime/json/parse.js";
import { withLimits } from "../../../../runtime/limits.js";
import { BadRecord } from "../../../../runtime/queries/driver.js";
import { mergeInferred } from "../../../../runtime/records/inference.js";
import { inferJsonType, widenJsonType } from "../../../../runtime/records/json/infer.js";
import { type DataType, sameType, structType } from "../../../../runtime/types.js";
import type { StructValue } from "../../../../runtime/values.js";
import { checkDistinctFields } from "../../storage/names.js";
import { type Batch, type Projection, type Reading, type ReadRows, WrongGuess } from "../format.js";
import { type Lines, notUtf8 } from "../lines.js";
import type { LossyGuesses } from "../lossy-guesses.js";
import { findOtherFields, rowConverter } from "./conversion.js";
import { generateDecoder, type RowDecoder } from "./generate-decoder.js";
import { canGenerate } from "./program-builder.js";
import { DECLINED, decline, Scanner } from "./scanner.js";
import { Shape } from "./shape.js";

/** Few enough that rows die young. */
const BATCH_LINES = 1024;

class LineCursor {
  readonly scanner: Scanner;
  private readonly isText: boolean;

  constructor(
    private readonly bytes: Buffer,
    private readonly reading: Reading,
  ) {
    this.scanner = new Scanner(bytes);
    this.isText = isUtf8(bytes);
  }

  get done(): boolean {
    return this.scanner.at >= this.bytes.length;
  }

  /** What `scan` makes of the line, which is then passed. Undefined if it declines. */
  quickly<T>(scan: (scanner: Scanner) => T): T | undefined {
    const { scanner } = this;
    const start = scanner.at;
    try {
      const result = this.isText ? scan(scanner) : undefined;
      if (result !== undefined && scanner.takeNewline()) return result;
    } catch (error) {
      if (error !== DECLINED) throw error;
    }
    scanner.at = start;
    return undefined;
  }

  lineAt(start: number): Buffer {
    return this.bytes.subarray(start, this.bytes.indexOf("\n", start));
  }

  /** Passes the line, and gives what `use` makes of its JSON. */
  slowly<T>(use: (json: Json) => T): T | BadRecord {
    const line = this.lineAt(this.scanner.at);
    this.scanner.at += line.length + 1;
    try {
      if (!isUtf8(line)) throw notUtf8();
      // Trimming also drops the byte-order marks that files keep when they are joined end to end.
      const text = line.toString().trim();
      return withLimits(this.reading.limits, () => use(parseJson(text)));
    } catch (error) {
      if (error instanceof FiresteelError) return new BadRecord(error);
      throw error;
    }
  }
}

/** An object may repeat a key, whose last value is the one read. Merging its type with itself leaves one field for that key. */
function typeOf(json: Json): DataType {
  return mergeInferred(inferJsonType(json), inferJsonType(json));
}

/** Merges by halves, since a merge takes as long as the wider type is wide. */
export function mergeAll(types: readonly DataType[]): DataType {
  if (types.length < 2) return types[0] ?? structType([]);
  const half = types.length >> 1;
  return mergeInferred(mergeAll(types.slice(0, half)), mergeAll(types.slice(half)));
}

export async function inferLines(blocks: AsyncIterable<Lines>, reading: Reading): Promise<DataType> {
  let found: DataType = structType([]);
  let shape = new Shape(found, false);
  let unmerged: DataType[] = [];
  let merges = 0;
  const fits = (scanner: Scanner): true => {
    scanner.pass(shape);
    return true;
  };
  const note = (json: Json): void => {
    if (!(json instanceof JsonObject)) return;
    // Where keys are data, every line widens the type. So the types of such lines are merged in ever larger lots.
    unmerged.push(typeOf(json));
    if (unmerged.length <= merges >> 3) return;
    found = mergeInferred(found, mergeAll(unmerged));
    shape = new Shape(found, false);
    merges += unmerged.length;
    unmerged = [];
  };
  for await (const { bytes } of blocks) {
    const cursor = new LineCursor(bytes, reading);
    while (!cursor.done) {
      if (cursor.scanner.takeNewline()) continue;
      if (!cursor.quickly(fits)) cursor.slowly(note);
    }
  }
  return mergeInferred(found, mergeAll(unmerged));
}

/** Checks the JSON for repeated keys, and each number for lost digits. Safe integers, which lose none, are not `JsonNumber`s. */
function watchValues(json: Json, type: DataType, path: readonly string[], guesses: LossyGuesses): void {
  if (json instanceof JsonNumber) guesses.watch(path, type)?.check(json.text);
  else if (isJsonArray(json) && type.kind === "array")
    for (const element of json) watchValues(element, type.elementType, path, guesses);
  else if (json instanceof JsonObject && type.kind === "struct") {
    const { keys } = json;
    const values = new Map(keys.map((key, i) => [key, json.values[i]]));
    for (const { name, type: part } of type.fields) {
      if (values.size < keys.length && keys.indexOf(name) < keys.lastIndexOf(name)) guesses.noteRepeat([...path, name]);
      watchValues(values.get(name) ?? null, part, [...path, name], guesses);
    }
  }
}

/** Reads rows. Under a guess, it also holds every line to the types found so far. */
export class RowReader {
  private found: DataType | undefined;
  /** Undefined when `found` has outgrown it. */
  private decoder: RowDecoder | undefined;
  private readonly convert: (json: Json) => StructValue;

  constructor(
    private readonly projection: Projection<DataType>,
    private readonly reading: Reading,
  ) {
    checkDistinctFields(projection.columns);
    this.found = projection.guess?.found;
    this.convert = rowConverter(projection.used, reading);
  }

  /** `first` counts the records of the part that come before the block. */
  *batches({ bytes, starts }: Lines, first: number): Generator<Batch<ReadRows>> {
    const cursor = new LineCursor(bytes, this.reading);
    for (let passed = 0; !cursor.done; ) {
      const before = passed;
      const lineOf = starts && ((record: number) => starts[before + record]);
      const batch = this.batch(cursor, first + before, lineOf);
      passed += batch.extent;
      yield batch;
    }
  }

  private newDecoder(): RowDecoder {
    const { used } = this.projection;
    if (!canGenerate(used)) return decline;
    const shape = new Shape(this.found ?? used, !this.found);
    return generateDecoder(used, shape, this.reading, this.projection);
  }

  private batch(cursor: LineCursor, first: number, lineOf = (record: number) => first + record): Batch<ReadRows> {
    this.decoder ??= this.newDecoder();
    const { decoder } = this;
    const rows: (StructValue | BadRecord)[] = [];
    const records: number[] = [];
    const positions: number[] = [];
    let extent = 0;
    const general = (json: Json): StructValue => this.general(json, lineOf(extent));
    for (; extent < BATCH_LINES && !cursor.done; extent++) {
      if (cursor.scanner.takeNewline()) continue;
      records.push(extent);
      positions.push(cursor.scanner.at);
      rows.push(cursor.quickly(decoder) ?? cursor.slowly(general));
    }
    return {
      rows,
      extent,
      offsetOf: (index) => lineOf(records[index]) - first,
      textOf: (index) => cursor.lineAt(positions[index]).toString().trim().replaceAll("\r", " "),
    };
  }

  private general(json: Json, line: number): StructValue {
    if (this.found && json instanceof JsonObject && !sameType(widenJsonType(this.found, json), this.found)) {
      const widened = mergeInferred(this.found, typeOf(json));
      if (!this.projection.guess?.survives(widened)) throw new WrongGuess(line);
      this.found = widened;
      this.decoder = undefined;
    }
    const { used, lossyGuesses, onOtherField } = this.projection;
    if (onOtherField) findOtherFields(json, used, [], onOtherField);
    if (lossyGuesses) watchValues(json, used, [], lossyGuesses);
    return this.convert(json);
  }
}
