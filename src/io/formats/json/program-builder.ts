import type { Identifier } from "estree";
import { Block, declaration, type Fill } from "../../../../codegen/js/block.js";
import { tidy } from "../../../../codegen/js/tidy.js";
import { canLink, link } from "../../../../codegen/link.js";
import { Unit } from "../../../../codegen/lower/unit.js";
import { countTypes, type DataType } from "../../../../runtime/types.js";

/** The engine would not optimise the code for a larger type, and might have no room for its variables. */
const MOST_PARTS = 2000;

export function canGenerate(type: DataType): boolean {
  return canLink() && countTypes(type) <= MOST_PARTS;
}

/** A generated program that comes from a type, and not from an expression. */
export class ProgramBuilder {
  private readonly unit = new Unit();
  readonly names = this.unit.names;

  /** A name for a value that exists already. */
  supply(hint: string, value: unknown): Identifier {
    const name = this.names.fresh(hint);
    const supplied = (): unknown => value;
    this.unit.declarations.push(declaration("const", name, this.unit.call(supplied)));
    return name;
  }

  function(hint: string, params: Identifier[], fill: Fill): Identifier {
    const id = this.names.fresh(hint);
    const body = new Block(this.names).nested(fill);
    body.body = tidy(body.body);
    this.unit.declarations.push({ type: "FunctionDeclaration", id, params, body });
    return id;
  }

  link<Entry>(entry: Identifier): Entry {
    return link({ unit: this.unit, entry }).run as Entry;
  }
}
