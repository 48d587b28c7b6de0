/** The values of a script's variables. Each is computed at its first use, from the definitions that were in force when it was set. */

import { call, field, literal } from "../../../codegen/tree/build.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { fail, locatedAt, type Span } from "../../../runtime/errors.js";
import { unchanged } from "../../../runtime/logic.js";
import { asNullable, type DataType } from "../../../runtime/types.js";
import { rowConstant, withRowConstants } from "../functions/row-constants.js";
import { cast, castIn } from "../operations/casts.js";
import { constantValue, evaluated } from "../operations/constants.js";
import { tableOf } from "../plan/plan.js";
import { Resolver } from "../resolve/resolver.js";
import { type Named, Scope, structOf } from "../resolve/scope.js";
import { nestedQuery, valueOfOnlyRow } from "../resolve/subqueries.js";
import type { Settings } from "../settings.js";
import { parseQuery, parseValue } from "../statement/parser.js";
import { needsEngine } from "../syntax/engine-only.js";
import type { Bodies } from "./bodies.js";
import type { Catalog, Place, StoredVariable } from "./catalog.js";
import { viewpointAt } from "./viewpoint.js";

/** It marks a value that was drawn while compiling, so that one function is given all the rows. */
const DRAWN: Operation = {
  name: "drawn",
  kernel: unchanged,
  neverFails: true,
  volatile: true,
  varies: "random",
  hasState: true,
};

/** The value as every use is to see it. One that reads the clock does so for each row, as `now()` itself does. */
function settled(name: string, node: Node, settings: Settings): Node {
  const value = constantValue(node, settings);
  if (value !== undefined) return literal(value, node.type);
  if (!factsOf(node).volatile) return rowConstant(name, node);
  const drawn = literal(evaluated(withRowConstants(node), settings), node.type);
  return rowConstant(name, call(DRAWN, [drawn], node.type));
}

export class Variables {
  /** By the text that gives them, which several variables may share. */
  private readonly values = new Map<Span, Node>();
  private readonly converted = new Map<StoredVariable, Node>();

  constructor(
    private readonly catalog: Catalog,
    private readonly bodies: Bodies,
  ) {}

  /** The variables that are declared at this time, if any are. */
  scopeAt(time: number, settings: Settings): Scope | undefined {
    const named = this.catalog.variables.all(time).map((variable) => this.named(variable));
    return named.length > 0 ? new Scope(named, settings) : undefined;
  }

  private named(variable: StoredVariable): Named {
    const nodeOf = (): Node => {
      const node = this.converted.get(variable) ?? this.bodies.within(() => this.currentValue(variable));
      this.converted.set(variable, node);
      return node;
    };
    return {
      name: variable.path[2],
      qualifier: variable.path.slice(0, 2),
      get node() {
        return nodeOf();
      },
    };
  }

  /** A declaration casts as the settings say, and an assignment always as ANSI mode does. */
  private currentValue(variable: StoredVariable): Node {
    const { assigned, command, path } = variable;
    const { settings } = (assigned?.value ? assigned : variable).place;
    const convert = (span: Span, make: () => Node): Node => locatedAt(span, () => settled(path[2], make(), settings));
    if (!assigned?.value) {
      if (!command.value) return literal(null, this.typeOf(variable));
      const value = this.valueOf(command.value, variable.place);
      return convert(command.value, () => cast(value, this.typeOf(variable), settings));
    }
    const { value: span, place, column } = assigned;
    const value = column ? field(this.rowOf(span, place, column.count), column.index) : this.valueOf(span, place);
    return convert(span, () => castIn("ansi", value, this.typeOf(variable), settings));
  }

  private typeOf({ command, place }: StoredVariable): DataType {
    return command.type ?? asNullable(this.valueOf(command.value as Span, place).type);
  }

  private valueOf(span: Span, place: Place): Node {
    return this.once(span, place, (resolver) => {
      const { body } = parseValue(span, resolver.language);
      return resolver.resolve(body, resolver.scopeOf([]));
    });
  }

  private rowOf(span: Span, place: Place, count: number): Node {
    return this.once(span, place, (resolver) => {
      const { body } = parseQuery(span, resolver.language);
      if (tableOf(body)) needsEngine("A subquery that reads a table", span);
      const query = nestedQuery(body, resolver, undefined);
      const { length } = query.columns;
      if (length !== count)
        fail("ASSIGNMENT_ARITY_MISMATCH", `The query must give ${count} columns, and gives ${length}.`);
      return valueOfOnlyRow(query, structOf(query.columns), "ROW_SUBQUERY_TOO_MANY_ROWS");
    });
  }

  private once(span: Span, place: Place, resolve: (resolver: Resolver) => Node): Node {
    // A variable's text is no part of whichever text happens to use it first.
    const resolved = (): Node =>
      resolve(new Resolver({ ...this.bodies.languageAt(viewpointAt(place)), intercept: undefined }));
    const node = this.values.get(span) ?? locatedAt(span, () => settled("variable", resolved(), place.settings));
    this.values.set(span, node);
    return node;
  }
}
