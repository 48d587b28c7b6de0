/** What standard error shows of a run as it goes. */
import type { VerifyProgress } from "../io/verify/options.js";

const QUIET_MS = 1000;
const REFRESH_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

function describe({ stage, rows, fraction }: VerifyProgress): string {
  const share = fraction === undefined ? "" : ` (${Math.floor(100 * fraction)}%)`;
  if (stage === "inferring") return `Inferring the schema${share}`;
  const whose = stage === "holding" ? " of Spark's" : "";
  return `Read ${rows.toLocaleString("en")}${whose} rows${share}`;
}

/** On a terminal, the warning takes the place of any line of progress. */
export function warn(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}Warning: ${message}\n`);
}

/** Shows how long work is going, if standard error is a terminal on which no rows are being printed. */
export async function withProgress<T>(
  printsRows: boolean,
  work: (onProgress?: (progress: VerifyProgress) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(undefined);
  let due = performance.now() + QUIET_MS;
  let shown = false;
  const clear = (): void => {
    if (shown) process.stderr.write(CLEAR_LINE);
  };
  try {
    return await work((progress) => {
      const wouldMixWithRows = printsRows && process.stdout.isTTY;
      if (wouldMixWithRows || performance.now() < due) return;
      due = performance.now() + REFRESH_MS;
      shown = true;
      process.stderr.write(CLEAR_LINE + describe(progress));
    });
  } finally {
    clear();
  }
}
