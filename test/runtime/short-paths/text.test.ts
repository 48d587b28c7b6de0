/** Each short path for text, beside the general rule. */
import fc from "fast-check";
import { getJsonObject, jsonPathOf } from "../../../runtime/json/extract.js";
import { JsonObject, parseLeadingJson } from "../../../runtime/json/parse.js";
import { linearRegex } from "../../../runtime/patterns/linear-regex.js";
import { nativeRegex } from "../../../runtime/patterns/native-regex.js";
import { replaceMatches } from "../../../runtime/patterns/replacing.js";
import { countMatches } from "../../../runtime/patterns/searching.js";
import { realise } from "../../../runtime/prepared.js";
import { jsonParser } from "../../../runtime/records/json/from-json.js";
import { jsonReaderOf } from "../../../runtime/records/methods.js";
import { reverseText } from "../../../runtime/text/code-points.js";
import { Joiner } from "../../../runtime/text/joining.js";
import { capitaliseWords } from "../../../runtime/text/letter-case.js";
import { levenshtein } from "../../../runtime/text/likeness.js";
import { translateText, translationOf } from "../../../runtime/text/rewrite.js";
import { encodeForm } from "../../../runtime/urls/form-encoding.js";
import { urlPart } from "../../../runtime/urls/parts.js";
import { schemaOf } from "../../../src/api/options/schema.js";
import { agree, marred, textOf } from "../../support/property.js";

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const texts = fc.oneof(textOf("abc "), textOf("abcé😀"), textOf(ASCII, 40), textOf("abc", 1200));

// A word with İ sends the whole text down the general path.
agree(
  "words are capitalised alike beside one that takes the general path",
  [textOf("azAZ1 @[`{éßΣǆ\u212a😀")],
  capitaliseWords,
  (text) => capitaliseWords(`İ ${text}`).slice(2),
);

agree("text is reversed by its code points", [texts], reverseText, (text) => [...text].reverse().join(""));

agree(
  "a table of codes translates as the map does",
  [texts, textOf("abc é", 4), textOf("xa\0😀", 3)],
  (text, from, to) => translateText(text, translationOf(from, to)),
  (text, from, to) => translateText(text, new Map(translationOf(from, to))),
);

agree("a form is encoded as the host encodes it", [texts], encodeForm, (text) =>
  `${new URLSearchParams([["", text]])}`.slice(1),
);

function distance(a: string[], b: string[]) {
  let row = [...b.keys(), b.length];
  for (const [i, left] of a.entries()) {
    const next = [i + 1];
    for (const [j, right] of b.entries())
      next.push(Math.min(row[j] + Number(left !== right), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

agree(
  "an edit distance is that of the whole table",
  [textOf("ab😀"), textOf("ab😀"), fc.constantFrom(Infinity, 0, 2, 5)],
  levenshtein,
  (a, b, threshold) => {
    const found = distance([...a], [...b]);
    return found > threshold ? -1 : found;
  },
);

const urls = fc
  .tuple(textOf(["a", "b1", "9", "."], 5), textOf("/a.~"), fc.constantFrom("", "?", "?q=1&r", "?a#b", "#"))
  .map(([host, path, rest]) => `${host}${path && `/${path}`}${rest}`);

// The short path takes no scheme with a capital.
agree(
  "a URL has the same parts whatever the case of its scheme",
  [marred(urls, "-_:@%[ #?é"), fc.constantFrom("HOST", "PATH", "QUERY", "REF", "FILE", "AUTHORITY", "USERINFO")],
  (rest, part) => urlPart(`http://${rest}`, part),
  (rest, part) => urlPart(`Http://${rest}`, part),
);

const replacedAndCounted = (engine) => (text, pattern, replacement) => [
  replaceMatches(text, replacement, 1, engine(pattern)),
  countMatches(text, engine(pattern)),
];

agree(
  "the host replaces and counts all matches as a search for each in turn does",
  [
    textOf("ab \n😀"),
    fc.constantFrom("a", "[ab]+", "(a)|b", "a*", ".", "^a", "b$", "\\s+", "(?m)^.", "a??b"),
    textOf(["x", "&", "$0", "\\$", "😀"], 2),
  ],
  replacedAndCounted(nativeRegex),
  replacedAndCounted(linearRegex),
);

agree(
  "pieces are joined as an array of them is",
  [fc.array(textOf("ab", 2), { maxLength: 140, size: "max" })],
  (pieces) => {
    const joiner = new Joiner(", ");
    for (const piece of pieces) joiner.add(piece);
    return joiner.text;
  },
  (pieces) => pieces.join(", "),
);

const { object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("1", "2.5", "null", "true", '"x"', '"\\n\\u0061"'),
    tie("object"),
    fc.array(tie("value"), { maxLength: 2 }).map((values) => `[${values}]`),
  ),
  object: fc
    .array(fc.tuple(fc.constantFrom('"a"', '"b"', '"c"', '"\\u0061"'), tie("value")), { maxLength: 4 })
    .map((members) => `{${members.map((member) => member.join(":"))}}`),
}));
const documents = marred(object, '{}[]",:\\e');

function narrowed(json, wanted) {
  if (!(json instanceof JsonObject) || !wanted) return json;
  const kept = [...json.keys.keys()].filter((i) => wanted.keys.includes(json.keys[i]));
  return new JsonObject(
    kept.map((i) => json.keys[i]),
    kept.map((i) => narrowed(json.values[i], wanted.within)),
  );
}

agree(
  "parsing the wanted keys gives what is left of parsing them all",
  [documents, fc.constantFrom({ keys: [] }, { keys: ["a", "c"] }, { keys: ["a"], within: { keys: ["b"] } })],
  (text, wanted) => parseLeadingJson(text, {}, wanted),
  (text, wanted) => narrowed(parseLeadingJson(text, {}), wanted),
);

// Nothing is skipped along a path that starts with an index.
agree(
  "a path finds in an object what it finds in an array of that object",
  [object, textOf([".a", ".b", "[0]", "[*]"], 3).map((steps) => `.a${steps}`)],
  (text, steps) => getJsonObject(text, jsonPathOf(`$${steps}`)),
  (text, steps) => getJsonObject(`[${text}]`, jsonPathOf(`$[0]${steps}`)),
);

const structs = fc
  .constantFrom("a INT, b STRING, c ARRAY<INT>", "a STRUCT<a: INT, b: INT>, b DOUBLE, _corrupt_record STRING")
  .map(schemaOf);
const fieldFromJson = (isPruned: boolean) => (text, type, index, mode) => {
  const parse = jsonParser(
    realise(jsonReaderOf(type)),
    type,
    new Map([["mode", mode]]),
    "UTC",
    isPruned ? [index] : undefined,
  );
  return parse(text)?.[type.fields[index].name];
};

agree(
  "a field of from_json is the same when it alone is used",
  [documents, structs, fc.nat(2), fc.constantFrom("PERMISSIVE", "FAILFAST")],
  fieldFromJson(true),
  fieldFromJson(false),
);
