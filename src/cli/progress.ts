/** What standard error shows of a run as it goes. */
import type { FileOptions, Progress } from "../io/run/options.js";

const QUIET_MS = 1000;
const REFRESH_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

function describe({ stage, rows, fraction }: Progress): string {
  const share = fraction === undefined ? "" : ` (${Math.floor(100 * fraction)}%)`;
  return stage === "inferring" ? `Inferring the schema${share}` : `Read ${rows.toLocaleString("en")} rows${share}`;
}

/** On a terminal, the warning takes the place of any line of progress. */
export function warn(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}Warning: ${message}\n`);
}

/** Shows how long work is going, if standard error is a terminal on which no rows are being printed. */
export async function withProgress<T>(
  printsRows: boolean,
  work: (onProgress: FileOptions["onProgress"]) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(undefined);
  let due = performance.now() + QUIET_MS;
  let shown = false;
  const clear = (): void => {
    if (shown) process.stderr.write(CLEAR_LINE);
  };
  try {
    return await work((progress) => {
      if ((printsRows && process.stdout.isTTY) || performance.now() < due) return;
      due = performance.now() + REFRESH_MS;
      shown = true;
      process.stderr.write(CLEAR_LINE + describe(progress));
    });
  } finally {
    clear();
  }
}
