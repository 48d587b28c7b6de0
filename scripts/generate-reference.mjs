// Writes the manual's function reference from the built catalogue.
import { writeFileSync } from "node:fs";
import { referencePage } from "../dist/src/catalogue/reference.js";

writeFileSync(new URL("../docs/functions.md", import.meta.url), referencePage());
