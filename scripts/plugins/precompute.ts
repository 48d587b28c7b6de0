/** Runs each module that is named `*.data.ts`, and puts the values of its exports in its place. They must be JSON. */
import { type Plugin, rolldown } from "rolldown";
import { expandTemplates } from "./expand-templates.js";

async function exportsOf(path: string): Promise<object> {
  const bundle = await rolldown({ input: path, plugins: [expandTemplates] });
  const { output } = await bundle.generate({ format: "esm" });
  await bundle.close();
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}

export const precompute: Plugin = {
  name: "precompute",
  load: {
    filter: { id: /\.data\.ts$/ },
    async handler(path) {
      const exports = Object.entries(await exportsOf(path));
      return exports.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`).join("\n");
    },
  },
};
