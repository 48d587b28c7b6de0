// Builds the package when npm installs or packs it. In a clone npm also runs this for each `npx firesteel`, where a
// build that is there already is left alone.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const isBuilt = existsSync(new URL("../dist/cli/main.js", import.meta.url));
if (process.env.npm_command !== "exec" || !isBuilt) execSync("npm run build", { stdio: "inherit" });
