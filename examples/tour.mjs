// What `npm start` shows: an expression, the code that it becomes, and its results on a file.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { compile } from "firesteel";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const firesteel = (...args) =>
  execFileSync(process.execPath, [path("../dist/cli/main.js"), ...args], { encoding: "utf8" }).trim();

const orders = path("data/orders.jsonl");
const expression = "transform(items, it -> it.qty * it.price) AS totals";
const schema = firesteel("schema", orders);

console.log(`The schema of examples/data/orders.jsonl:\n\n${schema}\n`);
console.log(`The expression:\n\n${expression}\n`);
console.log(`Its generated code:\n\n${compile(expression, { schema }).source}`);
console.log(`firesteel run examples/data/orders.jsonl -s id -s "${expression}"\n`);
console.log(firesteel("run", orders, "-s", "id", "-s", expression));
