/**
 * The log of a streaming sink. It has a file for each batch, named by its number, with a line for each data file that the
 * batch committed. Every so often one, such as `9.compact`, also has the lines of all the batches before it.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../../../runtime/errors.js";
import { decoding } from "../files/failures.js";

function filesOfBatch(path: string): string[] {
  return decoding(path, "the log of a streaming sink", () => {
    const [version, ...lines] = readFileSync(path, "utf8").trim().split(/\r?\n/);
    if (version !== "v1") throw new Error("it does not start with v1");
    return lines.map((line) => {
      const escapedName = JSON.parse(line).path.split("/").at(-1);
      return decodeURIComponent(escapedName);
    });
  });
}

/**
 * The names of the data files that are committed. A name is enough, since each has a UUID in it, and it still holds once
 * the sink has been moved, as the log's whole paths do not.
 */
export function committedFiles(log: string): ReadonlySet<string> {
  const names = new Set(readdirSync(log).filter((name) => /^\d+(\.compact)?$/.test(name)));
  const latest = [...names].reduce((greatest, name) => Math.max(greatest, Number.parseInt(name, 10)), -1);
  const needed: string[] = [];
  for (let batch = latest; batch >= 0 && !needed.at(-1)?.endsWith(".compact"); batch--) {
    const name = [`${batch}.compact`, `${batch}`].find((name) => names.has(name));
    needed.push(name ?? fail("INVALID_INPUT", `${log} lacks batch ${batch}, so it cannot say which files count.`));
  }
  return new Set(needed.flatMap((name) => filesOfBatch(join(log, name))));
}
