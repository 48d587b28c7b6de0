import type { Expression } from "estree";
import { countTypes, type DataType, partsOf } from "../../runtime/types.js";
import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { ViewHost } from "./value.js";

/** The code that walks a larger type would be too long for V8 to optimise, so a method walks it instead. */
const MOST_PARTS_INLINE = 64;

/** How generated code reaches a vector or a builder, at any depth of a column. A function fetches each one once. */
export class VectorPath {
  constructor(
    readonly type: DataType,
    readonly hint: string,
    private readonly noun: "vector" | "builder",
    /** It tells this path from all others. */
    private readonly key: string,
    private readonly fetch: (host: ViewHost) => Expression,
    /** Whether nothing within an array of this column is NULL. */
    private readonly hasDenseLists = false,
    /** Whether this vector lies within such an array, and so needs no test for NULL. */
    readonly isDense = false,
  ) {}

  get isSmall(): boolean {
    return countTypes(this.type) <= MOST_PARTS_INLINE;
  }

  /** The vector or the builder itself. */
  object(host: ViewHost): Expression {
    return host.invariant(this.key, `${this.hint} ${this.noun}`, () => this.fetch(host));
  }

  buffer(host: ViewHost, name: "values" | "validity" | "offsets"): Expression {
    const fetch = (): Expression => js`${this.object(host)}[${constant(name)}]`;
    return host.invariant(`${name} of ${this.key}`, `${this.hint} ${name}`, fetch);
  }

  /** The path of a part, numbered as in `partsOf`. */
  child(index: number): VectorPath {
    const { type } = this;
    const hint = type.kind === "struct" ? type.fields[index].name : `${this.hint} element`;
    const fetch = (host: ViewHost): Expression => js`${this.object(host)}.children[${constant(index)}]`;
    const isDense = this.isDense || (this.hasDenseLists && type.kind === "array");
    return new VectorPath(
      partsOf(type)[index].type,
      hint,
      this.noun,
      `${index} of ${this.key}`,
      fetch,
      this.hasDenseLists,
      isDense,
    );
  }
}
