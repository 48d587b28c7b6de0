import type { Node } from "../../codegen/tree/nodes.js";
import { fail } from "../../runtime/errors.js";
import { quoteName, type StructType } from "../../runtime/types.js";
import { didYouMean, suggest } from "../operations/suggestions.js";
import type { Settings } from "../settings.js";

export interface Named {
  readonly name: string;
  readonly node: Node;
}

export function columnsOf(schema: StructType): Named[] {
  return schema.fields.map((column) => ({
    name: column.name,
    node: { kind: "column", type: column.type, nullable: column.nullable, column },
  }));
}

/** What names stand for: the row's columns, or a lambda's variables before all that is outside the lambda. */
export class Scope {
  private readonly byKey = new Map<string, Named[]>();
  private readonly aliases = new Map<string, Node[]>();

  constructor(
    private readonly members: readonly Named[],
    private readonly settings: Settings,
    private readonly outer?: Scope,
  ) {
    for (const member of members) this.byKey.set(this.keyOf(member.name), [...this.own(member.name), member]);
  }

  /** What `*` stands for. */
  get columns(): readonly Named[] {
    return this.outer?.columns ?? this.members;
  }

  private keyOf(name: string): string {
    return this.settings.caseSensitive ? name : name.toLowerCase();
  }

  own(name: string): readonly Named[] {
    return this.byKey.get(this.keyOf(name)) ?? [];
  }

  find(name: string): Node | undefined {
    const matches = this.own(name);
    if (matches.length > 1) {
      fail(
        "AMBIGUOUS_REFERENCE",
        `${quoteName(name)} could be ${matches.map((match) => quoteName(match.name)).join(" or ")}.`,
      );
    }
    return matches[0]?.node ?? this.outer?.find(name) ?? this.aliased(name);
  }

  /** Lets the later items of a select use an earlier one by its alias, where no column has that name. */
  addAlias({ name, node }: Named): void {
    this.aliases.set(this.keyOf(name), [...(this.aliases.get(this.keyOf(name)) ?? []), node]);
  }

  private aliased(name: string): Node | undefined {
    const [node, other] = this.aliases.get(this.keyOf(name)) ?? [];
    if (other) fail("AMBIGUOUS_LATERAL_COLUMN_ALIAS", `More than one earlier column is named ${quoteName(name)}.`);
    return node;
  }

  /** The variables and the columns, the innermost first, without those that an inner one hides. */
  get visible(): readonly Named[] {
    return [...this.members, ...(this.outer?.visible.filter(({ name }) => this.own(name).length === 0) ?? [])];
  }

  private names(): string[] {
    return this.visible.map(({ name }) => name);
  }

  unresolved(name: string): never {
    const reason = `There is no column named ${quoteName(name)}.`;
    if (this.columns.length > 0) fail("UNRESOLVED_COLUMN.WITH_SUGGESTION", `${reason} ${suggest(name, this.names())}`);
    const ddl = `${quoteName(name)} INT`;
    const hint = `No columns are known: give a schema, such as { schema: "${ddl}" } or --schema "${ddl}".`;
    fail("UNRESOLVED_COLUMN.WITHOUT_SUGGESTION", `${reason} ${didYouMean(name, this.names()) ?? hint}`);
  }
}
