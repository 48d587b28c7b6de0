#!/usr/bin/env node
import { startWorkerEarly } from "../io/run/threads.js";

const args = process.argv.slice(2);
const readsFiles = args[0] === "run" || args[0] === "sql";
// For sql, a path comes after the = of --table, or between the backquotes of the statement.
if (readsFiles && !args.some((arg) => arg.startsWith("--threads")))
  startWorkerEarly(args[0] === "run" ? args : args.flatMap((arg) => arg.split(/[=`]/)));
// If the work were ever left unfinished with nothing to wait for, this await would make the exit code 13 and not 0.
await (await import("./exit-codes.js")).runAndReport(args);
