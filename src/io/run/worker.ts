/** The entry of a worker thread. */
import { parentPort } from "node:worker_threads";
import { buffersOf } from "../files/buffers.js";
import { bytesOfChunk, Executor, type Message } from "./executor.js";
import type { BatchResult } from "./job.js";

const executor = new Executor();
parentPort?.on("message", async (message: Message) => {
  const reply = await executor.answer(message);
  const chunks = reply.results.map((result) => (result as Partial<BatchResult>).chunk);
  parentPort?.postMessage(reply, buffersOf(chunks.map(bytesOfChunk)));
});
