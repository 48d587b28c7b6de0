/** The entry of a worker thread. */
import { parentPort } from "node:worker_threads";
import { type Order, Stepper } from "./steps.js";

const stepper = new Stepper();
parentPort?.on("message", async (order: Order) => parentPort?.postMessage(await stepper.step(order)));
