import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { sparkCommand } from "./spark.mjs";

/** Each question with Spark's answer added, which makes it a case as test/conformance/README.md describes. */
export async function* askSpark(questions: Iterable<object>) {
  const program = fileURLToPath(new URL("Ask.java", import.meta.url));
  // Spark spends its time planning, in code that is too varied to repay the optimising compiler.
  const { command, args, env } = sparkCommand("-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=240m", program);
  const spark = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  await once(spark, "spawn");
  const answers = createInterface({ input: spark.stdout })[Symbol.asyncIterator]();
  try {
    for (const question of questions) {
      spark.stdin.write(`${JSON.stringify(question)}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`Spark stopped on ${JSON.stringify(question)}`);
      yield JSON.parse(value);
    }
  } finally {
    spark.kill();
  }
}
