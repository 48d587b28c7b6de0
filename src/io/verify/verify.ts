/** Runs a statement on files, and compares its rows with Spark's. */

import { unlessFaulty } from "../../../runtime/errors.js";
import type { StructType } from "../../../runtime/types.js";
import type { PlanAnalysis } from "../../api/analyse-plan.js";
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

interface VerifyRun {
  readonly statement: SourceText;
  readonly verification: Verification;
  readonly request: Request;
  readonly dataset: Dataset;
  /** Whether the caller has pinned the clock. */
  readonly isPinned: boolean;
}

/**
 * A pinned clock is a constant, which hides the columns that read it, so the statement is analysed again without `now`. If
 * it is valid only with a constant clock, the `pinned` analysis has to do.
 */
function unpinnedVariation(query: Query, layout: Layout, pinned: PlanAnalysis): Variation {
  const unpinned = { ...query, compile: { ...query.compile, now: undefined } };
  return variationOf(unlessFaulty(() => analyseQuery(unpinned, layout)) ?? pinned);
}

function withoutClock({ rows, columns }: Variation): Variation {
  const unlessClock = (varies: Varies): Varies => (varies === "clock" ? undefined : varies);
  return { rows: unlessClock(rows), columns: columns.map(unlessClock) };
}

async function sparkSourceOf(
  { statement, verification, request }: VerifyRun,
  schema: StructType,
  variation: Variation,
): Promise<SparkSource> {
  if (verification.remote === undefined) return sparkFiles(verification.against, schema, request);
  // gRPC is loaded only now.
  const { sparkServer } = await import("./spark-server.js");
  return sparkServer(statement, verification, { schema, variation, reading: request.reading });
}

async function verifyPass(run: VerifyRun, layout: Layout): Promise<VerifyReport> {
  const { verification, request, dataset, isPinned } = run;
  const { reading } = request;
  const query = await dataset.queryFor(layout);
  const analysis = analyseQuery(query, layout);
  const { schema } = analysis;
  warnOfText({ ...request, query }, layout);
  const key = keyPositions(verification.key, schema, reading);
  const variation = unpinnedVariation(query, layout, analysis);
  const source = await sparkSourceOf(run, schema, variation);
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
      isRemote: verification.remote !== undefined,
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
  const run = { statement, verification, request, dataset, isPinned: given.run.now !== undefined };
  try {
    return await dataset.withGuessedLayout((layout) => verifyPass(run, layout));
  } catch (error) {
    throw asRunFailure(error);
  } finally {
    await dataset.close();
  }
}
