// Lets `npm start` and `npm test` work in a fresh clone: installs from the lockfile unless that has been done.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync(new URL("../node_modules/.bin/tsc", import.meta.url)))
  execSync("npm ci --ignore-scripts", { stdio: "inherit" });
