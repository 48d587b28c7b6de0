/** A session on a Spark Connect server. Whatever goes wrong comes out as a `FiresteelError`. */
import type { Vector } from "../../../runtime/batches/vector.js";
import type { StructType } from "../../../runtime/types.js";
import { decodeArrow } from "../arrow/ipc.js";
import { cleanUpIfStopped } from "../files/clean-up.js";
import { BRIEF_MS, Channel } from "./channel.js";
import type { Connection } from "./connection-string.js";
import { RemoteOperation } from "./operation.js";
import type { Responses, WireCommand, WireOptions, WirePlan, WireRelation, WireSource, WireType } from "./protocol.js";
import { retyped, storedRows } from "./result-rows.js";
import { withRetries } from "./retries.js";
import { failureOf } from "./server-errors.js";

const CONNECT_MS = 30_000;

export class Session {
  private readonly channel: Channel;
  private readonly running = new Set<RemoteOperation>();
  private settings: WireOptions = {};
  private readonly undo: string[] = [];
  readonly close: () => Promise<void>;

  constructor(connection: Connection) {
    this.channel = new Channel(connection);
    this.close = cleanUpIfStopped(() => this.release());
  }

  /** These settings take the place of all that were given before. */
  async configure(settings: WireOptions): Promise<void> {
    const earlier = this.settings;
    const keys = Object.keys(earlier).filter((key) => !(key in settings));
    const changed = Object.entries(settings).filter(([key, value]) => earlier[key] !== value);
    const pairs = changed.map(([key, value]) => ({ key, value }));
    this.settings = settings;
    if (keys.length > 0) await this.ask("Config", { operation: { unset: { keys } } }, CONNECT_MS);
    if (pairs.length > 0) await this.ask("Config", { operation: { set: { pairs } } }, CONNECT_MS);
  }

  /** Notes statements that tidy up a session which was joined, and so outlives this one. The latest run first. */
  beforeLeaving(statements: readonly string[]): void {
    if (this.channel.connection.sessionId) this.undo.unshift(...statements);
  }

  async typeOf(root: WireRelation): Promise<WireType> {
    const { schema } = await this.ask("AnalyzePlan", { schema: { plan: { root } } });
    if (!schema?.type?.struct) throw await failureOf(new Error("It gave no schema"), this.channel);
    return schema.type;
  }

  /** The URIs of the files that the server would read, if it says. */
  async filesOf(source: WireSource): Promise<readonly string[] | undefined> {
    const { files } = await this.ask("AnalyzePlan", { files: { plan: { root: { read: { source } } } } });
    return files && (files.uris ?? []);
  }

  /**
   * The batches of the result, as fast as they are taken. They have the type that is given, or else Arrow's. Leaving early
   * stops the server's work.
   */
  async *execute(root: WireRelation, type?: StructType): AsyncGenerator<Vector> {
    let received = 0;
    const results = this.results({ root }, ({ batch }) => {
      if (!batch) return undefined;
      const table = decodeArrow(batch.data ?? new Uint8Array());
      const { rowCount = table.numRows, startOffset = received } = batch;
      if (startOffset !== received)
        throw new Error(`It sent rows from offset ${startOffset}, where ${received} was due`);
      if (table.numCols > 0 && rowCount !== table.numRows)
        throw new Error(`A batch of ${rowCount} rows holds ${table.numRows}`);
      received += rowCount;
      return Array.from(storedRows(table, rowCount), (rows) => (type ? retyped(rows, type) : rows));
    });
    for await (const batches of results) yield* batches;
  }

  async command(command: WireCommand): Promise<void> {
    for await (const _ of this.results({ command }, () => undefined));
  }

  /** The relation of a statement's result. The server analyses a query, and carries out any other statement, once. */
  async statement(text: string): Promise<WireRelation> {
    const plan = { command: { statement: { text } } };
    let relation: WireRelation | undefined;
    for await (const found of this.results(plan, (response) => response.statement?.relation, true)) relation = found;
    if (!relation) throw await failureOf(new Error("It gave no result for the statement"), this.channel);
    return relation;
  }

  /** What `read` finds in the responses to a plan. */
  private async *results<T>(
    plan: WirePlan,
    read: (response: Responses["ExecutePlan"]) => T | undefined,
    isBeforeRun = false,
  ): AsyncGenerator<T> {
    const operation = new RemoteOperation(this.channel, plan);
    this.running.add(operation);
    try {
      for await (const response of operation.responses()) {
        const found = read(response);
        if (found !== undefined) yield found;
      }
    } catch (error) {
      throw await failureOf(error as Error, this.channel, isBeforeRun);
    } finally {
      await operation.end();
      this.running.delete(operation);
    }
  }

  private async tidyUp(): Promise<void> {
    for (const statement of this.undo.splice(0)) await this.statement(statement);
  }

  private async release(): Promise<void> {
    const { channel, running } = this;
    await Promise.all(Array.from(running, (operation) => operation.end()));
    // A failure to drop a temporary object must not hide the result of the run, or its own error.
    await this.tidyUp().catch(() => {});
    // A session that was joined is left open, and one that cannot be released expires.
    if (!channel.connection.sessionId) await channel.ask("ReleaseSession", {}, BRIEF_MS).catch(() => {});
    channel.close();
  }

  private async ask<Name extends keyof Responses>(
    name: Name,
    body: object,
    patience?: number,
  ): Promise<Responses[Name]> {
    try {
      return await withRetries(this.channel, () => this.channel.ask(name, body, patience));
    } catch (error) {
      throw await failureOf(error as Error, this.channel, true);
    }
  }
}
