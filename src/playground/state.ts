/** All that a visitor can set, and its form as the fragment of a link. */
export interface PageState {
  readonly expression: string;
  readonly rows: string;
  /** The page was opened by a link that was too short for its rows, and none have been given since. */
  readonly lacksRows?: boolean;
  /** Undefined while the schema is inferred from the rows. */
  readonly schema?: string;
  readonly ansi: boolean;
  readonly timeZone: string;
}

export const DEFAULTS = { ansi: true, timeZone: "UTC" };

/** Longer rows would make a link that browsers and mail programs cut short. */
const LONGEST_LINKED_ROWS = 50_000;

export function fitsInLink({ rows }: PageState): boolean {
  return rows.length <= LONGEST_LINKED_ROWS;
}

export function toFragment(state: PageState): string {
  const fields = new URLSearchParams({ expression: state.expression });
  if (fitsInLink(state) && !state.lacksRows) fields.set("rows", state.rows);
  else fields.set("lacksRows", "true");
  if (state.schema !== undefined) fields.set("schema", state.schema);
  if (!state.ansi) fields.set("ansi", "false");
  if (state.timeZone !== DEFAULTS.timeZone) fields.set("timeZone", state.timeZone);
  return `#${fields}`;
}

export function fromFragment(fragment: string): PageState | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const expression = fields.get("expression");
  if (expression === null) return undefined;
  return {
    expression,
    rows: fields.get("rows") ?? "",
    lacksRows: fields.has("lacksRows"),
    schema: fields.get("schema") ?? undefined,
    ansi: fields.get("ansi") !== "false",
    timeZone: fields.get("timeZone") ?? DEFAULTS.timeZone,
  };
}
