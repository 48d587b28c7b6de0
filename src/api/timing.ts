/** Timing a compiled function, for `firesteel bench` and the playground. */
const ROUNDS = 8;
/** Well above the grain of a browser's clock. */
const MILLISECONDS_A_ROUND = 25;

/** Results are stored, so that the engine cannot leave out the work of making them. */
const lastResult: unknown[] = [];

/** The best of several rounds, each of which is made longer until it can be measured. */
export function nanosecondsPerRow<Row>(run: (row: Row) => unknown, rows: readonly Row[]): number {
  let best = Infinity;
  for (let round = 0, passes = 1; round < ROUNDS; ) {
    const start = performance.now();
    for (let pass = 0; pass < passes; pass++) for (const row of rows) lastResult[0] = run(row);
    const elapsed = performance.now() - start;
    if (elapsed < MILLISECONDS_A_ROUND) passes *= 2;
    else {
      best = Math.min(best, (elapsed * 1e6) / (passes * rows.length));
      round += elapsed / MILLISECONDS_A_ROUND / 2;
    }
  }
  return best;
}
