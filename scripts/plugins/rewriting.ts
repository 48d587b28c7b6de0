/** The frame of a plugin that edits the text of modules, and keeps their source maps. */
import MagicString from "magic-string";
import type { Plugin } from "rolldown";
import { parseAst } from "rolldown/parseAst";
import type { ESTree } from "rolldown/utils";

export type Rewrite = (program: ESTree.Program, text: MagicString) => void;

/** The edited text and its source map, as a hook returns them. */
export function resultOf(text: MagicString): { code: string; map: string } | null {
  if (!text.hasChanged()) return null;
  return { code: text.toString(), map: text.generateMap({ hires: "boundary" }).toString() };
}

/** The plugin edits each module whose path matches. Vite runs it too, before it strips the types. */
export function rewriting(name: string, paths: RegExp, rewrite: Rewrite): Plugin & { enforce: "pre" } {
  return {
    name,
    enforce: "pre",
    transform: {
      filter: { id: paths },
      handler(code, id) {
        const text = new MagicString(code);
        rewrite(parseAst(code, { lang: "ts" }, id), text);
        return resultOf(text);
      },
    },
  };
}
