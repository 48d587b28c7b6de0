/** What a TypeScript program can see of each entry point. A change shows in review, and `npx vitest run -u` accepts it. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/scratch-folder.js";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRY_POINTS = Object.keys(exports).filter((path) => exports[path].types);

function declarationsOf(types: string) {
  const folder = scratchFolder();
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve(types),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { files: [types], compilerOptions: { module: "nodenext", types: ["node"] } } },
      apiReport: {
        enabled: true,
        reportFileName: "report",
        reportFolder: folder(),
        reportTempFolder: folder("draft"),
        includeForgottenExports: true,
      },
    },
  });
  const { errorCount } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: message.logLevel !== "error" }),
  });
  expect(errorCount).toBe(0);
  const [, report] = readFileSync(folder("report.api.md"), "utf8").split(/^```.*\n/m);
  return report.replace(/^\s*\/\/.*\n/gm, "");
}

test.each(ENTRY_POINTS)("the declarations of %s are those of the snapshot", async (path) => {
  const name = path === "." ? "firesteel" : path.slice(2);
  await expect(declarationsOf(exports[path].types)).toMatchFileSnapshot(`fixtures/declarations/${name}.d.ts`);
});
