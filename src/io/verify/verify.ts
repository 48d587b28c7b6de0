/** Runs a statement on files, and compares its rows with Spark's. */

import { unlessFaulty } from "../../../runtime/errors.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { asCall, asRunFailure } from "../files/failures.js";
import { Dataset } from "../run/dataset.js";
import type { Layout } from "../run/job.js";
import type { Request } from "../run/options.js";
import type { Rejection } from "../run/placing.js";
import { analyseQuery, type Query } from "../run/query.js";
import { RejectsFile } from "../run/rejects.js";
import { statementRun } from "../run/statement.js";
import { checkRejects, warnOfText } from "../run/transform.js";
import { keyPositions } from "./columns.js";
import { RowComparison } from "./comparison.js";
import { reportOf } from "./conclusion.js";
import { type Verification, type VerifyOptions, verificationOf } from "./options.js";
import type { VerifyReport } from "./report.js";
import { sparkFiles } from "./spark-files.js";
import type { SparkSource } from "./spark-rows.js";
import { type Variation, type Varies, variationOf } from "./variation.js";

interface Trial {
  readonly statement: SourceText;
  readonly verification: Verification;
  readonly request: Request;
  readonly dataset: Dataset;
  /** Whether the caller has pinned the clock. */
  readonly isPinned: boolean;
}

/** A pinned clock is a constant, so what reads it is found in the statement without that, unless it needs a constant there. */
function unpinnedVariation(query: Query, layout: Layout): Variation {
  const unpinned = { ...query, compile: { ...query.compile, now: undefined } };
  const analysis = unlessFaulty(() => analyseQuery(unpinned, layout));
  return variationOf(analysis ?? analyseQuery(query, layout));
}

function withoutClock({ rows, columns }: Variation): Variation {
  const unlessClock = (varies: Varies): Varies => (varies === "clock" ? undefined : varies);
  return { rows: unlessClock(rows), columns: columns.map(unlessClock) };
}

async function verifyPass(
  { statement, verification, request, dataset, isPinned }: Trial,
  layout: Layout,
): Promise<VerifyReport> {
  const { reading } = request;
  const { against, remote } = verification;
  const query = await dataset.queryFor(layout);
  const analysis = analyseQuery(query, layout);
  const { schema } = analysis;
  warnOfText({ ...request, query }, layout);
  const key = keyPositions(verification.key, schema, reading);
  const variation = unpinnedVariation(query, layout);

  let source: SparkSource = sparkFiles(against, schema, request);
  if (remote !== undefined) {
    // gRPC is loaded only now.
    const { sparkServer } = await import("./spark-server.js");
    source = sparkServer(statement, verification, { schema, variation, reading });
  }
  const rejects = request.rejects === undefined ? undefined : await RejectsFile.open(request.rejects);
  const reject = async (rejections: readonly Rejection[]): Promise<void> => rejects?.add(rejections);
  try {
    const comparison = await source(async (spark) => {
      const made = new RowComparison(schema, key, spark, verification, reading);
      await made.run(dataset.batches({ query, layout, output: { key }, reject }));
      return made;
    });
    await rejects?.commit();
    const { input } = dataset;
    return await reportOf(comparison, {
      input,
      job: { format: input.format, reading, query, layout },
      analysis,
      variation: isPinned ? withoutClock(variation) : variation,
      isRemote: remote !== undefined,
    });
  } finally {
    await rejects?.close();
  }
}

/** @internal `checksText` asks for the warnings that `check` has for the statement, as the command line does. */
export async function verifyStatement(
  statement: SourceText,
  options: VerifyOptions,
  checksText: boolean,
): Promise<VerifyReport> {
  const given = asCall(() => verificationOf(options));
  // One instant serves every row, every trace, and any server.
  const verification = { ...given, run: { ...given.run, now: given.run.now ?? new Date() } };
  const { paths, request: ofRun } = statementRun(statement, verification.tables, verification.run);
  const request = { ...ofRun, checksText, revisitsRows: true };
  checkRejects(request, [...paths, ...verification.against]);
  const dataset = await Dataset.open(paths, request, false);
  const trial = { statement, verification, request, dataset, isPinned: given.run.now !== undefined };
  try {
    return await dataset.onGuess((layout) => verifyPass(trial, layout));
  } catch (error) {
    throw asRunFailure(error);
  } finally {
    await dataset.close();
  }
}

/**
 * Runs a statement or a script on files, and compares its rows with those that Spark wrote, or gives on a server. A
 * difference is no error: it is in the report. The promise is rejected only if the comparison cannot be made.
 */
export function verifyFiles(statement: string, options: VerifyOptions): Promise<VerifyReport> {
  return verifyStatement({ text: statement }, options, false);
}
