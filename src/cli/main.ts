#!/usr/bin/env node
import { startWorkerEarly } from "../node/run/threads.js";

const args = process.argv.slice(2);
if (args[0] === "run" && !args.some((arg) => arg.startsWith("--threads"))) startWorkerEarly(args);
(await import("./exit-codes.js")).runAndReport(args);
