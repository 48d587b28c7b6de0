/** The entry of a worker thread. */
import { parentPort } from "node:worker_threads";
import { Executor, type Message } from "./executor.js";

const executor = new Executor();
parentPort?.on("message", async (message: Message) => parentPort?.postMessage(await executor.answer(message)));
