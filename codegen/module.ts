/** Programs as an ES module, which imports its kernels from `firesteel/runtime` and needs no `new Function`. */

import type { Expression, Identifier, ImportDeclaration, ImportSpecifier, Node as JsNode, Statement } from "estree";
import { fail, type Span } from "../runtime/errors.js";
import * as runtime from "../runtime/index.js";
import { MODULE_FORMAT } from "../runtime/module-format.js";
import type { Data, Kernel } from "../runtime/prepared.js";
import type { Bounds } from "../runtime/queries/driver.js";
import { declaration } from "./js/block.js";
import { arrayOf, callOf, constant, objectOf } from "./js/expressions.js";
import { print } from "./link.js";
import type { Program } from "./lower/program.js";
import { dataToCode, Unit } from "./lower/unit.js";

export interface ModuleExport {
  readonly name: string;
  readonly program: Program;
  /** They are there if the program is a plan's, whose export gives an array of rows. */
  readonly bounds?: Bounds;
}

/** Imports the kernels. Each is found among the runtime's exports by identity, since a minifier changes its `name`. */
function importOf(kernels: ReadonlyMap<Kernel, Identifier>): ImportDeclaration {
  const exportedAs = new Map<unknown, string>(Object.entries(runtime).map(([name, value]) => [value, name]));
  const specifiers = Array.from(kernels, ([kernel, local]): ImportSpecifier => {
    const name =
      exportedAs.get(kernel) ??
      fail("UNSUPPORTED", `A built module cannot call ${local.name}, which firesteel/runtime does not export.`);
    return { type: "ImportSpecifier", imported: { type: "Identifier", name }, local };
  });
  const source = { type: "Literal", value: "firesteel/runtime" } as const;
  return { type: "ImportDeclaration", specifiers, source, attributes: [] };
}

/** The name as it stands after `as` in an export: in quotes, unless it is an identifier. */
export function exportSpelling(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

class ModuleWriter {
  /** What the programs' errors quote: each text, and each use of a definition. */
  private readonly quoted = new Map<string | Span, Identifier>();
  private readonly quotations: Statement[] = [];
  private readonly body: JsNode[] = [];

  /** The unit gives the names of the module's top level. */
  constructor(private readonly unit: Unit) {}

  private quotation(key: string | Span, hint: string, make: () => Expression): Identifier {
    let name = this.quoted.get(key);
    if (!name) {
      const value = make();
      name = this.unit.names.fresh(hint);
      this.quoted.set(key, name);
      this.quotations.push(declaration("const", name, value));
    }
    return name;
  }

  private span(span: Span | undefined): Expression {
    if (!span) return this.data(span);
    const { text, start, end, file, usedAt } = span;
    const parts: Record<string, Expression> = {
      text: this.quotation(text, "expression", () => constant(text)),
      start: constant(start),
      end: constant(end),
    };
    if (file !== undefined) parts.file = constant(file);
    if (usedAt) parts.usedAt = this.quotation(usedAt, "use", () => this.span(usedAt));
    return objectOf(Object.keys(parts), Object.values(parts));
  }

  private data(data: unknown): Expression {
    return dataToCode(data as Data, this.unit.kernel);
  }

  /** The function of a row. A program that has other names than the module's gets a scope of its own. */
  private linked({ unit, entry }: Program): Expression {
    const spans = arrayOf(Array.from(unit.spans.keys(), (span) => this.span(span)));
    const columns = this.data([...unit.columns]);
    if (unit === this.unit) {
      this.body.push(declaration("const", unit.spansName, spans), declaration("const", unit.columnsName, columns));
      this.body.push(...unit.declarations);
      return entry;
    }
    const id = this.unit.names.fresh("link");
    this.body.push({
      type: "FunctionDeclaration",
      id,
      params: [unit.spansName, unit.columnsName, ...unit.kernels.values()],
      body: { type: "BlockStatement", body: [...unit.declarations, { type: "ReturnStatement", argument: entry }] },
    });
    return callOf(id, [spans, columns, ...Array.from(unit.kernels.keys(), this.unit.kernel)]);
  }

  add({ name, program, bounds }: ModuleExport): void {
    let value = this.linked(program);
    if (bounds) {
      const { counts, limited, ownInput } = bounds;
      value = this.unit.call(runtime.queryFunction, value, this.data({ counts, limited, ownInput }));
    }
    if (name === "default") return void this.body.push({ type: "ExportDefaultDeclaration", declaration: value });
    const local = this.unit.names.fresh(name);
    const exported: Identifier = { type: "Identifier", name: exportSpelling(name) };
    this.body.push(declaration("const", local, value), {
      type: "ExportNamedDeclaration",
      specifiers: [{ type: "ExportSpecifier", local, exported }],
      attributes: [],
    });
  }

  print(): string {
    const check = this.unit.call(runtime.checkModuleFormat, constant(MODULE_FORMAT));
    const imports = importOf(this.unit.kernels);
    return print([imports, { type: "ExpressionStatement", expression: check }, ...this.quotations, ...this.body]);
  }
}

export function printModule(exports: readonly ModuleExport[]): string {
  const writer = new ModuleWriter(exports.length === 1 ? exports[0].program.unit : new Unit());
  for (const exported of exports) writer.add(exported);
  return writer.print();
}
