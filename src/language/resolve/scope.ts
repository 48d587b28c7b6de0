import { field, makeStruct } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { quoteName, type StructType } from "../../../runtime/types.js";
import { didYouMean, suggest } from "../operations/suggestions.js";
import { type Settings, sameName } from "../settings.js";
import { printPath } from "../syntax/print.js";

export interface Named {
  readonly name: string;
  /** What Spark calls an item of a select. With no alias that may differ from `name`, and either one then finds it. */
  readonly sparkName?: string;
  readonly node: Node;
  /** The name or the alias of the column's table, which may be written before the column's own. */
  readonly qualifier?: readonly string[];
  /** The column that this one only selects. Two that select the same one are not ambiguous. */
  readonly original?: Named;
  /** It is the column of a USING join that the other side stands for, and is found only with its table before it. */
  readonly isHidden?: boolean;
  /** Its node is resolved when it is first asked for, which may fail. */
  readonly isPending?: boolean;
}

export function originalOf(column: Named): Named {
  return column.original ?? column;
}

function fullName({ qualifier = [], name }: Named): string {
  return printPath([...qualifier, name]);
}

export function structOf(columns: readonly Named[]): Node {
  return makeStruct(
    columns.map(({ name }) => name),
    columns.map(({ node }) => node),
  );
}

export function fieldsOf(struct: Node): Named[] {
  return (struct.type as StructType).fields.map(({ name }, i) => ({ name, node: field(struct, i) }));
}

export function columnsOf(schema: StructType): Named[] {
  const counts = new Map<string, number>();
  return schema.fields.map((stated) => {
    const { name, type, nullable } = stated;
    const repeat = counts.get(name) ?? 0;
    counts.set(name, repeat + 1);
    return { name, node: { kind: "column", type, nullable, column: repeat > 0 ? { ...stated, repeat } : stated } };
  });
}

export function withoutHidden(columns: readonly Named[]): readonly Named[] {
  return columns.some(({ isHidden }) => isHidden) ? columns.filter(({ isHidden }) => !isHidden) : columns;
}

/** What stands around a scope. */
interface ScopesAround {
  /** For the variables of a lambda: all that is outside the lambda. */
  readonly outer?: Scope;
  /** Where a name is sought last: the row of the query around a subquery, a function's parameters, a script's variables. */
  readonly enclosing?: Scope;
}

/** What names stand for: the row's columns, or a lambda's variables before all that is outside the lambda. */
export class Scope {
  private readonly byKey = new Map<string, Named[]>();
  private readonly aliases = new Map<string, Named[]>();
  private readonly outer: Scope | undefined;
  readonly enclosing: Scope | undefined;
  /** Whether any name may have a qualifier. */
  readonly hasTables: boolean;

  constructor(
    private readonly members: readonly Named[],
    private readonly settings: Settings,
    { outer, enclosing = outer?.enclosing }: ScopesAround = {},
  ) {
    for (const member of members) this.file(member, this.byKey);
    this.outer = outer;
    this.enclosing = enclosing;
    this.hasTables = enclosing !== undefined || (outer?.hasTables ?? members.some(({ qualifier }) => qualifier));
  }

  private get row(): readonly Named[] {
    return this.outer?.row ?? this.members;
  }

  /** What `*` stands for. */
  get columns(): readonly Named[] {
    return withoutHidden(this.row);
  }

  /** Spark looks up columns and variables in lower case, which tells apart a few names that `sameName` does not. */
  private keyOf(name: string): string {
    return this.settings.caseSensitive ? name : name.toLowerCase();
  }

  private file(member: Named, byKey: Map<string, Named[]>): void {
    const add = (key: string): void => {
      if (byKey.has(key)) byKey.get(key)?.push(member);
      else byKey.set(key, [member]);
    };
    add(this.keyOf(member.name));
    if (this.hasTwoNames(member)) add(this.keyOf(member.sparkName as string));
  }

  private hasTwoNames({ name, sparkName }: Named): boolean {
    return sparkName !== undefined && this.keyOf(sparkName) !== this.keyOf(name);
  }

  /** A column that has only this name comes before one that has another too. */
  own(name: string): readonly Named[] {
    const all = this.byKey.get(this.keyOf(name)) ?? [];
    const withOneName = all.length > 1 ? all.filter((member) => !this.hasTwoNames(member)) : all;
    return withOneName.length > 0 ? withOneName : all;
  }

  /** Whether the name is that of a lambda's variable. */
  isVariable(name: string): boolean {
    return this.outer !== undefined && (this.own(name).length > 0 || this.outer.isVariable(name));
  }

  /** A table named `shop.orders` can be called `orders` too. */
  private isOfTable(
    { qualifier = [] }: Named,
    table: readonly string[],
    isSame: (a: string, b: string) => boolean,
  ): boolean {
    const start = qualifier.length - table.length;
    return start >= 0 && table.every((name, i) => isSame(name, qualifier[start + i]));
  }

  /** What `table.*` stands for. */
  columnsOfTable(table: readonly string[]): Named[] {
    const isSame = (a: string, b: string): boolean => sameName(a, b, this.settings);
    const columns = table.length === 0 ? [] : this.row.filter((column) => this.isOfTable(column, table, isSame));
    if (columns.length === 0) return this.enclosingFor(table)?.columnsOfTable(table) ?? [];
    return columns.map((column) => (column.isHidden ? { ...column, isHidden: false } : column));
  }

  /** All that a name, with any table before it, could mean. A lambda's variable hides a table as it does a column. */
  matches(path: readonly string[]): readonly Named[] {
    if (this.outer && this.own(path[0]).length === 0) return this.outer.matches(path);
    const table = path.slice(0, -1);
    const isSame = (a: string, b: string): boolean => this.keyOf(a) === this.keyOf(b);
    const named = this.own(path[table.length]);
    return table.length === 0 ? withoutHidden(named) : named.filter((member) => this.isOfTable(member, table, isSame));
  }

  /** The variable, the column or the earlier item that the whole path names. */
  find(path: readonly string[]): Named | undefined {
    const matches = this.matches(path);
    if (matches.some((match) => originalOf(match) !== originalOf(matches[0]))) {
      const choices = matches.slice(0, 2).map(fullName).join(" or ");
      fail("AMBIGUOUS_REFERENCE", `${printPath(path)} could be ${choices}.`);
    }
    const [alias, other] = matches.length === 0 ? this.aliased(path) : [];
    if (other) fail("AMBIGUOUS_LATERAL_COLUMN_ALIAS", `More than one earlier column is named ${printPath(path)}.`);
    return matches[0] ?? alias ?? this.enclosingFor(path)?.find(path);
  }

  /** Whether the first names of the path mean something, of which the rest may be parts. */
  hasStartOf(path: readonly string[]): boolean {
    return this.hasOwnStartOf(path) || (this.enclosing?.hasStartOf(path) ?? false);
  }

  /** The enclosing scope, unless a name here hides what the path would mean there. */
  private enclosingFor(path: readonly string[]): Scope | undefined {
    return this.enclosing && path.length > 0 && !this.hasOwnStartOf(path) ? this.enclosing : undefined;
  }

  private hasOwnStartOf(path: readonly string[]): boolean {
    return this.aliased([path[0]]).length > 0 || path.some((_, i) => this.matches(path.slice(0, i + 1)).length > 0);
  }

  /** Lets the other items of a select use this one by its name, where no column has that name. */
  addAlias(item: Named): void {
    this.file(item, this.aliases);
  }

  private aliased(path: readonly string[]): readonly Named[] {
    if (this.outer) return this.outer.aliased(path);
    if (path.length !== 1) return [];
    return this.aliases.get(this.keyOf(path[0])) ?? [];
  }

  /** The variables and the columns, the innermost first, without those that an inner one hides. */
  get visible(): readonly Named[] {
    const outside = this.outer?.visible ?? [];
    return [...this.members, ...outside.filter(({ name }) => this.own(name).length === 0)];
  }

  private get names(): string[] {
    return [...this.visible.map(({ name }) => name), ...(this.enclosing?.names ?? [])];
  }

  /** The path of the nearest field that has this name, in any variable or column. */
  private fieldNamed(name: string): string | undefined {
    const known = this.visible.filter(({ isPending }) => !isPending);
    const places = known.map((member) => ({ path: [member.name], type: member.node.type }));
    for (const { path, type } of places) {
      if (path.length > 1 && sameName(path[path.length - 1], name, this.settings)) return printPath(path);
      // A dot goes through one array.
      const whole = type.kind === "array" ? type.elementType : type;
      if (whole.kind === "struct")
        for (const field of whole.fields) places.push({ path: [...path, field.name], type: field.type });
    }
    return undefined;
  }

  unresolved(path: readonly string[]): never {
    const name = path[path.length - 1];
    const reason = `There is no column named ${printPath(path)}.`;
    const { names } = this;
    if (this.columns.length === 0 && !this.enclosing?.names.length) {
      const ddl = `${quoteName(name)} INT`;
      const hint = `No columns are known: give a schema, such as { schema: "${ddl}" } or --schema "${ddl}". A statement needs FROM.`;
      fail("UNRESOLVED_COLUMN.WITHOUT_SUGGESTION", `${reason} ${didYouMean(name, names) ?? hint}`);
    }
    const [sameNamed] = path.length > 1 ? this.matches([name]) : [];
    const meant = sameNamed ? fullName(sameNamed) : this.fieldNamed(name);
    const hint = meant ? `Did you mean ${meant}?` : suggest(name, names);
    fail("UNRESOLVED_COLUMN.WITH_SUGGESTION", `${reason} ${hint}`);
  }
}
