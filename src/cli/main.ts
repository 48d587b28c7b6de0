#!/usr/bin/env node
import { startWorkerEarly } from "../io/run/threads.js";

const args = process.argv.slice(2);
const [command] = args;
const readsFiles = ["run", "sql", "verify"].includes(command);
// With a statement, a path comes after the = of --table, or between backquotes.
const words = command === "run" ? args : args.flatMap((arg) => arg.split(/[=`]/));
if (readsFiles && !args.some((arg) => arg.startsWith("--threads"))) startWorkerEarly(words);
// If the work were ever left unfinished with nothing to wait for, this await would make the exit code 13 and not 0.
await import("./exit-codes.js").then(({ runAndReport }) => runAndReport(args));
