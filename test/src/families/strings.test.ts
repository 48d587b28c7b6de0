import { fails, rule } from "../../support/table.js";

rule("positions and lengths count code points", [
  ["length('a😀b')", 3],
  ["length(concat_ws('', repeat('a', 20), '😀'))", 21],
  ["octet_length('é😀')", 6],
  ["substring('a😀bc', 2, 2)", "😀b"],
  ["substring('a😀bc', -3)", "😀bc"],
  ["right('ab😀', 1)", "😀"],
  ["lpad('😀', 4, '😁x')", "😁x😁😀"],
  ["instr('😀😀b', 'b')", 3],
  ["rtrim('😀', 'a😀😀')", "a"],
  ["translate('a😀', '😀a', 'b😁')", "😁b"],
]);

rule("a position before the start uses up some of the length", [
  ["substring('abc', -5, 3)", "a"],
  ["substring('abc', 0, 2)", "ab"],
  ["overlay('abcdef', 'X', -2, 1)", "Xf"],
  ["overlay('abcdef', 'X', 2, 2147483647)", "aX"],
]);

rule("binaries stay binaries, unless a string stands beside them", [
  ["hex(substring(X'FF00FE', 2))", "00FE"],
  ["hex(lpad(X'FF', 3))", "0000FF"],
  ["lpad(X'61', 3, 'b')", "bba"],
  ["contains(X'FF', X'FE')", false],
  ["overlay(X'6162', 'a', 1)", fails("DATATYPE_MISMATCH")],
  ["typeof(elt(1, X'61', X'62'))", "binary"],
  ["typeof(elt(1, X'61', 'b'))", "string"],
]);

rule("matches may overlap, and may be counted from the end", [
  ["instr('aaaa', 'aa', 1, 2)", 2],
  ["instr('aaaa', 'aa', -1, 2)", 2],
  ["instr('aaaa', 'a', -5)", 0],
  ["instr('aaaa', 'a', 1, 0)", fails("INVALID_PARAMETER_VALUE")],
  ["substring_index('aaaa', 'aa', -2)", "a"],
  ["split_part('aaa', 'aa', -1)", "a"],
  ["split_part('a,b', ',', 0)", fails("INVALID_INDEX_OF_ZERO")],
]);

rule("the empty string is found at 1, and a NULL start gives 0", [
  ["locate('', 'abc', 9)", 1],
  ["locate('a', 'abc', NULL)", 0],
  ["locate(NULL, 'abc', 0)", null],
  ["replace('abc', '', 'x')", "abc"],
]);

rule("trim takes away spaces and no other white space", [
  ["trim(' \\ta ')", "\ta"],
  ["trim(LEADING 'ab' FROM 'abcab')", "cab"],
]);

rule("initcap uses title case", [["initcap('ßa ǆa ΑΣ a-b')", "Ssa ǅa Ας A-b"]]);

rule("mask goes by Unicode's classes, and takes its arguments by name", [
  ["mask('AbÉé٣1😀', 'X', 'x', 'n', 'o')", "XxXxnno"],
  ["mask(str => 'Ab1', digitChar => 'd')", "Xxd"],
  ["mask('Ab', 'QQ')", fails("DATATYPE_MISMATCH")],
]);

rule("likeness and check digits follow Spark's variants", [
  ["levenshtein('kitten', 'sitting', 3)", 3],
  ["levenshtein('kitten', 'sitting', 2)", -1],
  ["jaro_winkler_similarity('abcdef', 'bcadef')", 0.9166666666666666],
  ["soundex('Ashcraft')", "A261"],
  ["luhn_check('١٨')", true],
]);

rule("unbase64 skips what is not a digit, and to_binary does not", [
  ["string(unbase64('Y!Q'))", "a"],
  ["to_binary('Y!Q', 'base64')", fails("CONVERSION_INVALID_INPUT")],
  ["try_to_binary('YQ=', 'base64')", null],
  ["length(base64(repeat('a', 70)))", 98],
  ["string(from_base32('mzxw6'))", "foo"],
]);

rule("a character set refuses what it cannot hold", [
  ["hex(encode('a😀', 'utf-16'))", "FEFF0061D83DDE00"],
  ["decode(X'FFFE6100', 'utf-16')", "a"],
  ["encode('é', 'us-ascii')", fails("MALFORMED_CHARACTER_CODING")],
  ["decode(X'FF', 'utf-8')", fails("MALFORMED_CHARACTER_CODING")],
  ["encode('a', 'utf8')", fails("INVALID_PARAMETER_VALUE")],
]);

rule("decode with three arguments or more compares, and NULL equals NULL", [
  ["decode(NULL, 1, 'one', NULL, 'none')", "none"],
  ["decode(3, 1, 'one')", null],
]);

rule("format_number rounds half to even, by a double's exact value", [
  ["format_number(2.5, 0)", "2"],
  ["format_number(0.15D, 1)", "0.1"],
  ["format_number(0.125D, 2)", "0.12"],
  ["format_number(-0.001, 2)", "-0.00"],
  ["format_number(1, -1)", null],
]);

rule("format_number takes Java's patterns", [
  ["format_number(-5, '$#;($#)')", "($5)"],
  ["format_number(0.256, '0.0%')", "25.6%"],
  ["format_number(0.5, '#.00')", ".50"],
  ["format_number(12345.678, '##0.##E00')", "12.346E03"],
]);

rule("format_string rounds a double's shortest digits half up", [
  ["format_string('%.2f %e %g', 1.005D, 0D, 1e-5)", "1.01 0.000000e+00 1.00000e-05"],
  ["format_string('%(,010d|%-4s|%2$S|%<b', -1234, 'ab')", "(0001,234)|ab  |AB|true"],
  ["format_string('%x %x', -1Y, -1)", "ff ffffffff"],
  ["format_string('%d %b', NULL, NULL)", "null false"],
]);

rule("to_char never rounds, and sets a sign against the digits", [
  ["to_char(1.55, '9.9')", "#.#"],
  ["to_char(-1, 'S999')", "  -1"],
  ["to_char(-1, '99PR')", " <1>"],
  ["to_char(0.5, '9,999.9')", "    0.5"],
  ["to_char(X'0AFF', 'hex')", "0AFF"],
  ["to_char(DATE '2016-04-08', 'y')", "2016"],
  ["to_char(1, '9$')", fails("INVALID_FORMAT")],
]);

rule("to_number needs the commas and the zeros of its format", [
  ["to_number('<1,234.5>', '9,999.99PR')", "-1234.50"],
  ["to_number('1234', '9,999')", fails("INVALID_FORMAT")],
  ["try_to_number('1', '00')", null],
]);

rule("format_string refuses what does not suit its specifiers, and what shows the JVM's insides", [
  ["format_string('%d', 'a')", fails("INVALID_FORMAT")],
  ["format_string('%d')", fails("INVALID_FORMAT")],
  ["format_string('%-d', 1)", fails("INVALID_FORMAT")],
  ["format_string('%h', 'a')", fails("UNSUPPORTED")],
  ["format_string('%s', X'61')", fails("UNSUPPORTED")],
]);

rule(
  "large results and slow searches are stopped by the limits",
  [
    "repeat('ab', 2147483647)",
    "lpad('a', 2147483647)",
    "format_string('%2000000000d', 1)",
    "format_string('%.2000000000f', 1D)",
    "replace(space(100000), ' ', space(100000))",
    "concat_ws(space(100000), array_repeat('a', 100000))",
    "levenshtein(space(100000), repeat('a', 100000))",
    "contains(space(900000), concat_ws('x', space(200000), space(200000)))",
  ].map((expression) => [expression, fails("LIMIT_EXCEEDED")]),
  { limits: "untrusted" },
);
