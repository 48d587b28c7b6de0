/** A session on a Spark Connect server. Whatever goes wrong comes out as a `FiresteelError`. */
import type { Table } from "@uwdata/flechette";
import { decodeArrow } from "../../arrow/ipc.js";
import { cleanUpIfStopped } from "../clean-up.js";
import { BRIEF_MS, Channel } from "./channel.js";
import type { Connection } from "./connection-string.js";
import { Operation } from "./operation.js";
import type { Options, Relation, Responses, Source, WirePlan, WireType } from "./protocol.js";
import { withRetries } from "./retries.js";
import { failureOf } from "./server-errors.js";

const CONNECT_MS = 30_000;

export class Session {
  private readonly channel: Channel;
  private readonly running = new Set<Operation>();
  readonly close: () => Promise<void>;

  constructor(connection: Connection) {
    this.channel = new Channel(connection);
    this.close = cleanUpIfStopped(() => this.release());
  }

  async configure(settings: Options): Promise<void> {
    const pairs = Object.entries(settings).map(([key, value]) => ({ key, value }));
    await this.ask("Config", { operation: { set: { pairs } } }, CONNECT_MS);
  }

  async typeOf(root: Relation): Promise<WireType> {
    const { schema } = await this.ask("AnalyzePlan", { schema: { plan: { root } } });
    if (!schema?.type?.struct) throw await failureOf(new Error("It gave no schema"), this.channel);
    return schema.type;
  }

  /** The URIs of the files that the server would read, if it says. */
  async filesOf(source: Source): Promise<readonly string[] | undefined> {
    const { files } = await this.ask("AnalyzePlan", { files: { plan: { root: { read: { source } } } } });
    return files && (files.uris ?? []);
  }

  /** The batches of the result, as fast as they are taken. Leaving early stops the server's work. */
  async *execute(plan: WirePlan): AsyncGenerator<Table> {
    const operation = new Operation(this.channel, plan);
    this.running.add(operation);
    let received = 0;
    try {
      for await (const { batch } of operation.responses()) {
        if (!batch) continue;
        const table = decodeArrow(batch.data ?? new Uint8Array());
        const { rowCount = table.numRows, startOffset = received } = batch;
        if (startOffset !== received)
          throw new Error(`It sent rows from offset ${startOffset}, where ${received} was due`);
        if (rowCount !== table.numRows) throw new Error(`A batch of ${rowCount} rows holds ${table.numRows}`);
        received += rowCount;
        yield table;
      }
    } catch (error) {
      throw await failureOf(error as Error, this.channel);
    } finally {
      await operation.end();
      this.running.delete(operation);
    }
  }

  private async release(): Promise<void> {
    const { channel, running } = this;
    await Promise.all(Array.from(running, (operation) => operation.end()));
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
