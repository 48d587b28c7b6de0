import { fails, rule } from "../../support/table.js";

const INVALID = Uint8Array.of(0x61, 0xff);

rule(
  "a string that may have lost invalid UTF-8 in a cast is not called valid",
  [
    ["is_valid_utf8(string(b))", false, { b: INVALID }],
    ["is_valid_utf8(CAST(X'FF' AS STRING))", false],
    ["is_valid_utf8(string(b) COLLATE UTF8_LCASE)", false, { b: INVALID }],
    ["is_valid_utf8(trim(string(b)))", fails("UNSUPPORTED"), { b: INVALID }],
    ["is_valid_utf8(trim(string(b)))", true, { b: Uint8Array.of(0x61) }],
    ["make_valid_utf8(trim(string(b)))", "a\ufffd", { b: INVALID }],
  ],
  { schema: "b BINARY" },
);

rule(
  "half a surrogate pair is a question mark, as it is once Spark holds the string",
  [
    ["is_valid_utf8(s)", true, { s: "a\ud800" }],
    ["validate_utf8(s)", "a?😀", { s: "a\ud800😀" }],
    ["make_valid_utf8(s)", "?a", { s: "\udc00a" }],
  ],
  { schema: "s STRING" },
);
