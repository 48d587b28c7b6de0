import { call, coalesce, literal } from "../../../codegen/tree/build.js";
import { splitSentences } from "../../../runtime/text/sentences.js";
import { arrayType, STRING } from "../../../runtime/types.js";
import { defaulting, define, type Entry, OF_FIRST, optional } from "../../language/functions/entry.js";

export const SENTENCES: readonly Entry[] = [
  define("sentences", {
    doc: "The words of each sentence, without punctuation. The rules are the same for every language but Thai, which is refused.",
    example: ["sentences('Strike the flint. It sparks!')", "[[Strike, the, flint], [It, sparks]]"],
    collation: OF_FIRST,
    params: { text: STRING, language: defaulting(STRING, "en"), country: optional(STRING) },
    resolve([text, language], { name }) {
      const args = [text, coalesce([language, literal("en", STRING)], STRING)];
      return call({ name, kernel: splitSentences }, args, arrayType(arrayType(STRING, false), false));
    },
  }),
];
