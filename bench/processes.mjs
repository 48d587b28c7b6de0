// What the benchmarks of whole processes share: a file of orders, and a process's time and peak memory.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { int, list, pick, real, word } from "./rows.mjs";

export const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

export const folder = mkdtempSync(join(tmpdir(), "firesteel-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
export const output = join(folder, "out.jsonl");
export const megabytes = (bytes) => Math.round(bytes / 1e6);

/** Each order's JSON after its opening brace and its id. */
const ORDERS = list(50_000, () => {
  const item = () => ({ sku: word(), qty: 1 + int(4), price: Math.round(real(100) * 100) / 100 });
  const order = {
    country: pick(["DE", "FR", "NL", "US"]),
    note: list(4, word).join(" "),
    items: list(1 + int(6), item),
  };
  return JSON.stringify(order).slice(1);
});

export function writeOrders(count) {
  const path = join(folder, `orders-${count}.jsonl`);
  for (let first = 0; first < count; first += ORDERS.length) {
    const lines = ORDERS.slice(0, count - first).map((order, i) => `{"id":${first + i},${order}\n`);
    appendFileSync(path, lines.join(""));
  }
  return path;
}

export function node(args) {
  rmSync(output, { force: true });
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

// On Linux, maxRSS starts at the size of the parent process, so the peak is taken from /proc.
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`import { readFileSync } from "node:fs";
  const onLinux = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
  process.on("exit", () => console.log(process.platform === "linux" ? onLinux() : process.resourceUsage().maxRSS));`)}`;

/** In megabytes. It is the last line that the process prints. */
export function peakOf(args) {
  const lines = node(["--import", REPORT_PEAK, ...args])
    .stdout.trim()
    .split("\n");
  return megabytes(1024 * Number(lines.at(-1)));
}
