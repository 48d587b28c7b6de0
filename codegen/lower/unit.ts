import type { Expression, Identifier, Statement } from "estree";
import type { Span } from "../../runtime/errors.js";
import { spend } from "../../runtime/limits.js";
import type { Data, Kernel } from "../../runtime/prepared.js";
import { Prepared } from "../../runtime/prepared.js";
import { isBytes } from "../../runtime/typed-arrays.js";
import type { StructField } from "../../runtime/types.js";
import { isMap } from "../../runtime/values.js";
import { declaration } from "../js/block.js";
import { arrayOf, callOf, constant, objectOf } from "../js/expressions.js";
import { Names } from "../js/names.js";
import { js } from "../js/template.js";

/** A constant is written out at each of its uses, so its parts count towards `maxSteps`. */
const STEPS_TO_WRITE_PART = 10;

/** Data as an expression that builds it. `refer` names the kernels in it. */
export function dataToCode(data: Data, refer: (kernel: Kernel) => Expression): Expression {
  spend(STEPS_TO_WRITE_PART);
  const convert = (part: unknown): Expression => dataToCode(part as Data, refer);
  if (typeof data === "function") return refer(data as Kernel);
  if (typeof data !== "object" || data === null) return data === undefined ? js`void 0` : constant(data);
  if (data instanceof Prepared) return callOf(refer(data.kernel), data.args.map(convert));
  if (isMap(data)) return js`new Map(${convert([...data])})`;
  if (isBytes(data)) return js`new Uint8Array(${convert([...data])})`;
  return Array.isArray(data)
    ? arrayOf(data.map(convert))
    : objectOf(Object.keys(data), Object.values(data).map(convert));
}

/** What the functions of one generated program have in common. */
export class Unit {
  readonly names = new Names();
  /** The kernels that the program calls, which linking supplies. */
  readonly kernels = new Map<Kernel, Identifier>();
  /** Constants and functions. */
  readonly declarations: Statement[] = [];
  /** The names under which linking supplies what `rowError` needs to word a failure. */
  readonly columnsName = this.names.fresh("columns");
  readonly spansName = this.names.fresh("spans");
  /** The columns that the program reads. */
  readonly columns = new Set<StructField>();
  /** The parts of the expression that can fail, each with its number. */
  readonly spans = new Map<Span | undefined, number>([[undefined, 0]]);
  private readonly constants = new Map<object, Identifier>();

  readonly kernel = (kernel: Kernel): Identifier => {
    let name = this.kernels.get(kernel);
    if (!name) {
      name = this.names.fresh(kernel.name);
      this.kernels.set(kernel, name);
    }
    return name;
  };

  call(kernel: Kernel, ...args: readonly Expression[]): Expression {
    return callOf(this.kernel(kernel), args);
  }

  /** Data that is built once, when the program is linked. */
  shared(hint: string, data: Data): Expression {
    if (typeof data !== "object" || data === null) return dataToCode(data, this.kernel);
    let name = this.constants.get(data);
    if (!name) {
      name = this.names.fresh(hint);
      this.constants.set(data, name);
      this.declarations.push(declaration("const", name, dataToCode(data, this.kernel)));
    }
    return name;
  }

  /** The number by which a failure names this part of the expression. */
  location(span: Span | undefined): Expression {
    if (!this.spans.has(span)) this.spans.set(span, this.spans.size);
    return constant(this.spans.get(span) as number);
  }
}
