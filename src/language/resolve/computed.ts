/** The option `computed`: columns that are expressions over the row. Each is computed at its first use, and only once. */

import { OPAQUE } from "../../../codegen/tree/build.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import { quoteName } from "../../../runtime/types.js";
import type { Syntax } from "../syntax/syntax.js";
import { type Action, boundIn } from "./plan-tree.js";
import type { Relation } from "./relation.js";
import { type Language, Resolver } from "./resolver.js";
import { type Named, Scope } from "./scope.js";

/** What stands for the value at each of its uses. One that is cheap may as well be computed before it is needed. */
function atFirstUse(actions: Action[], name: string, value: Node): Node {
  if (factsOf(value).cheap) return value.kind === "literal" ? value : boundIn(actions, name, value);
  const deferred: Node = { kind: "outline", type: OPAQUE, nullable: false, operand: value, isDeferred: true };
  const { type, nullable } = value;
  return { kind: "demand", type, nullable, operand: boundIn(actions, name, deferred), computes: value };
}

/** The table with these columns after its own. They may use one another in any order. */
export function withComputed(table: Relation, computed: ReadonlyMap<string, Syntax>, language: Language): Relation {
  const actions = [...table.actions];
  const nodes = new Map<string, Node>();
  /** The columns that are being resolved, each for the sake of the one before it. */
  const open: string[] = [];
  const resolved = (name: string): Node => {
    if (open.includes(name)) {
      const circle = [...open.slice(open.indexOf(name)), name].map(quoteName).join(" uses ");
      fail("INVALID_INPUT", `A computed column cannot use itself: ${circle}.`);
    }
    open.push(name);
    checkDepth(open.length, "The chain of computed columns");
    const value = new Resolver(language).resolve(computed.get(name) as Syntax, scope);
    open.pop();
    nodes.set(name, atFirstUse(actions, name, value));
    return nodes.get(name) as Node;
  };
  const pending = Array.from(
    computed.keys(),
    (name): Named => ({
      name,
      isPending: true,
      get node() {
        return nodes.get(name) ?? resolved(name);
      },
    }),
  );
  const scope = new Scope([...table.columns, ...pending], language.settings, { enclosing: language.variables });
  const repeated = pending.find(({ name }) => scope.own(name).length > 1);
  if (repeated)
    fail("COLUMN_ALREADY_EXISTS", `The computed column ${quoteName(repeated.name)} has the name of another column.`);
  const added = pending.map(({ name, node }) => ({ name, node }));
  return { ...table, actions, columns: [...table.columns, ...added] };
}
