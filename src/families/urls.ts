import { foldCall } from "../../codegen/passes/fold-constants.js";
import { call } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { STRING } from "../../runtime/types.js";
import { decodeForm, encodeForm } from "../../runtime/urls/form-encoding.js";
import { queryKeyPattern, queryValue, urlPart, urlQuery } from "../../runtime/urls/parts.js";
import { define, optional, type Resolve } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { regexOf } from "../language/functions/matching.js";
import { unlessAnyNull } from "../language/operations/in-order.js";
import { exactly } from "../language/typing/type-sets.js";

function parsingUrl(isTry: boolean): Resolve {
  return ([url, part, key], context) => {
    const { name, ansi } = context;
    const nullOn = isTry || !ansi ? ["INVALID_URL"] : undefined;
    const operation = { name, returnsNull: true, nullOn };
    if (!key) return call({ ...operation, kernel: urlPart }, [url, part], STRING);
    const lookUp = ([text, partName, sought]: readonly Node[]): Node => {
      const query = call({ ...operation, kernel: urlQuery }, [text, partName], STRING);
      const pattern = foldCall(call({ name: "key_pattern", kernel: queryKeyPattern }, [sought], STRING));
      return call({ name, kernel: queryValue, returnsNull: true }, [query, regexOf(pattern, context)], STRING);
    };
    // A NULL key gives NULL even for what is no URL, so all three are evaluated before the URL is read.
    return unlessAnyNull([url, part, key], lookUp);
  };
}

const URL_PARAMS = { url: exactly(STRING), part: exactly(STRING), key: optional(exactly(STRING)) };

export const urls = new Family("URLs", [
  define("parse_url", {
    doc: "A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF, or the value of a key in its QUERY.",
    example: ["parse_url('https://example.com/find?q=flint', 'QUERY', 'q')", "flint"],
    params: URL_PARAMS,
    resolve: parsingUrl(false),
  }),
  define("try_parse_url", {
    doc: "As `parse_url`, but NULL for what is not a URL.",
    example: ["try_parse_url('https://example.com/find?q=flint', 'HOST')", "example.com"],
    params: URL_PARAMS,
    resolve: parsingUrl(true),
  }),
  define("url_encode", {
    doc: "The string as a web form sends it.",
    example: ["url_encode('flint & steel')", "flint+%26+steel"],
    params: { text: STRING },
    returns: STRING,
    kernel: encodeForm,
  }),
  define("url_decode", {
    doc: "The string that a web form's encoding stands for.",
    example: ["url_decode('flint+%26+steel')", "flint & steel"],
    params: { text: STRING },
    returns: STRING,
    kernel: decodeForm,
  }),
  define("try_url_decode", {
    doc: "As `url_decode`, but NULL for a broken escape.",
    example: ["try_url_decode('caf%C3%A9')", "café"],
    params: { text: STRING },
    returns: STRING,
    kernel: decodeForm,
    nullOn: ["CANNOT_DECODE_URL"],
  }),
]);
