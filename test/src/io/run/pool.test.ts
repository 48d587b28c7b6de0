import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../support/scratch-folder.js";

/** Leaves a run once its worker has had time to reply, so that the replies arrive while that worker is being stopped. */
const SCRIPT = `
  import { readFiles } from "firesteel/node";
  for await (const _ of readFiles(process.argv[1], { schema: "id INT", threads: 2 })) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
    break;
  }
  console.log("finished");`;

test("a program goes on after it has stopped workers that were in the midst of their tasks", () => {
  const at = scratchFolder({ "in.jsonl": `{"id":1,"pad":"${"x".repeat(1000)}"}\n`.repeat(20_000) });
  const { stdout, status } = spawnSync(process.execPath, ["--input-type=module", "-e", SCRIPT, at("in.jsonl")]);
  expect([String(stdout), status]).toEqual(["finished\n", 0]);
});
