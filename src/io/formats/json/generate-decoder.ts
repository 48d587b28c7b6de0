/** A reader of rows that is made for one schema: it builds the fields in use, and passes over the others. */
import type { Expression, Identifier, SwitchCase } from "estree";
import { type Block, declaration } from "../../../../codegen/js/block.js";
import { constant, objectOf } from "../../../../codegen/js/expressions.js";
import { js } from "../../../../codegen/js/template.js";
import { parseJson } from "../../../../runtime/json/parse.js";
import { ConversionError } from "../../../../runtime/records/read.js";
import { type ArrayType, elementOf, type StructType, type Typed } from "../../../../runtime/types.js";
import { fieldKeys, type StructValue, type Value } from "../../../../runtime/values.js";
import type { Projection, Reading } from "../format.js";
import { findOtherFields, valueConverter } from "./conversion.js";
import { ProgramBuilder } from "./program-builder.js";
import { decline, type Scanner } from "./scanner.js";
import type { Shape } from "./shape.js";

export type RowDecoder = (scanner: Scanner) => StructValue;

type Watchers = Pick<Projection, "lossyGuesses" | "onOtherField">;

class DecoderWriter {
  readonly program = new ProgramBuilder();
  private readonly scanner = this.program.names.fresh("scanner");

  constructor(
    private readonly reading: Reading,
    private readonly watchers: Watchers,
  ) {}

  /** `path` has the names of the fields down to the value. */
  struct(type: StructType, shape: Shape, path: readonly string[]): Identifier {
    const { scanner, program } = this;
    return program.function("readStruct", [scanner], (block) => {
      const values = type.fields.map(({ name }) => block.variable(name, js`null`));
      const fields = program.supply("shape", shape);
      const index = program.names.fresh("field");
      const arm = (test: Expression | null, action: Expression): SwitchCase => ({
        type: "SwitchCase",
        test,
        consequent: [{ type: "ExpressionStatement", expression: action }, { type: "BreakStatement" }],
      });
      const refuse = program.supply("decline", decline);
      const cases = type.fields.map((field, i) => {
        const position = shape.indexOf(field.name) as number;
        const value = this.value(field, shape.parts[position], [...path, field.name]);
        // A key that repeats is left to the general parser, which warns of it.
        const once = js`${values[i]} === null ? ${value} : ${refuse}()`;
        return arm(constant(position), js`${values[i]} = ${this.watchers.lossyGuesses ? once : value}`);
      });
      const pass = js`${scanner}.pass(${fields}.parts[${index}])`;
      const note = this.noteOfOtherField(shape, path);
      cases.push(arm(null, note ? js`(${note}(${index}), ${pass})` : pass));
      block.add({
        type: "ForStatement",
        init: declaration("let", index, js`-1`),
        test: js`(${index} = ${scanner}.field(${fields}, ${index})) >= 0`,
        body: { type: "SwitchStatement", discriminant: index, cases },
      });
      for (const [i, { nullable }] of type.fields.entries()) if (!nullable) this.require(values[i], block);
      block.return(objectOf(fieldKeys(type), values));
    });
  }

  /** The function to call with the position of a field that is passed over, if anyone is to hear of such fields. */
  private noteOfOtherField(shape: Shape, path: readonly string[]): Expression | undefined {
    const { onOtherField } = this.watchers;
    if (!onOtherField) return undefined;
    const noted = new Set<number>();
    return this.program.supply("noteOther", (index: number) => {
      if (!noted.has(index)) onOtherField([...path, shape.nameAt(index)]);
      noted.add(index);
    });
  }

  private require(value: Expression, block: Block): void {
    block.if(js`${value} === null`, (missing) => missing.run(js`${this.program.supply("decline", decline)}()`));
  }

  private array(type: ArrayType, shape: Shape, path: readonly string[]): Identifier {
    const { scanner } = this;
    return this.program.function("readArray", [scanner], (block) => {
      const elements = block.constant("elements", js`[]`);
      const expression = js`${elements}.push(${this.value(elementOf(type), shape.parts[0], path)})`;
      const test = js`${scanner}.element(${elements}.length === 0)`;
      block.add({ type: "WhileStatement", test, body: { type: "ExpressionStatement", expression } });
      block.return(elements);
    });
  }

  private value(typed: Typed, shape: Shape, path: readonly string[]): Expression {
    const present = this.present(typed, shape, path);
    // A variant has a null of its own.
    return typed.nullable && typed.type.kind !== "variant"
      ? js`${this.scanner}.takeNull() ? null : ${present}`
      : present;
  }

  private present(typed: Typed, shape: Shape, path: readonly string[]): Expression {
    const { scanner } = this;
    const { type } = typed;
    // A field that has only ever been NULL is typed as STRING, but a string there would still change what is inferred.
    if (shape.kind === "void") return this.general(typed, shape, path);
    switch (type.kind) {
      case "boolean":
        return js`${scanner}.boolean()`;
      case "int":
        return js`${scanner}.int()`;
      case "bigint":
        return js`${scanner}.long()`;
      case "double": {
        const watch = this.watchers.lossyGuesses?.watch(path, type);
        return js`${scanner}.double(${this.program.supply("watch", watch)})`;
      }
      case "string":
        return js`${scanner}.atString() ? ${scanner}.string() : ${this.general(typed, shape, path)}`;
      case "array":
        return js`${this.array(type, shape, path)}(${scanner})`;
      case "struct":
        return js`${this.struct(type, shape, path)}(${scanner})`;
      default:
        return this.general(typed, shape, path);
    }
  }

  /** One value by way of the general parser. */
  private general(typed: Typed, shape: Shape, path: readonly string[]): Expression {
    const { onOtherField } = this.watchers;
    const convert = valueConverter(typed, this.reading);
    const read = (scanner: Scanner): Value => {
      const json = shape.open && scanner.atString() ? scanner.string() : parseJson(scanner.source(shape));
      if (onOtherField) findOtherFields(json, typed.type, path, onOtherField);
      const value = convert(json);
      return value instanceof ConversionError ? decline() : value;
    };
    return js`${this.program.supply("readOther", read)}(${this.scanner})`;
  }
}

/** The shape has every field of the type. A line that lacks the shape is declined. */
export function generateDecoder(type: StructType, shape: Shape, reading: Reading, watchers: Watchers = {}): RowDecoder {
  const writer = new DecoderWriter(reading, watchers);
  return writer.program.link(writer.struct(type, shape, []));
}
