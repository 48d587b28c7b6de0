import { fails, rule } from "../../support/table.js";

rule("from_json makes NULL the nearest field that holds what does not fit", [
  [`from_json('{"a":"x","b":[1,"x"],"c":3}', 'a INT, b ARRAY<INT>, c INT')`, { a: null, b: null, c: 3 }],
  [`from_json('[{"a":"x"},{"a":2}]', 'ARRAY<STRUCT<a: INT>>')`, [{ a: null }, { a: 2 }]],
  [`from_json('[1,"x"]', 'ARRAY<INT>')`, null],
  [`from_json('{"a":1', 'a INT')`, { a: null }],
  [`from_json(' ', 'a INT')`, null],
]);

rule("from_json obeys its options", [
  [`from_json('{"a":"x"}', 'a INT', map('MODE', 'failfast'))`, fails("MALFORMED_RECORD_IN_PARSING")],
  [`from_json('{"a":"x"}', 'a INT, _corrupt_record STRING')`, { a: null, _corrupt_record: '{"a":"x"}' }],
  [`from_json('["26/08/2015"]', 'ARRAY<DATE>', map('dateFormat', 'dd/MM/yyyy'))`, ["2015-08-26"]],
  [`from_json('["2015-08-26"]', 'ARRAY<DATE>', map('dateFormat', 'dd/MM/yyyy'))`, null],
  [`from_json('[01 /* one */]', 'ARRAY<INT>', map('allowComments', 'true', 'allowNumericLeadingZeros', 'true'))`, [1]],
  [`from_json('{}', 'a INT', map('locale', 'de-DE'))`, fails("UNSUPPORTED")],
  [`from_json('{}', 'a INT', map('mode', 1))`, fails("INVALID_OPTIONS")],
]);

rule("the schema of from_json is a constant, nested type with string keys", [
  ["from_json('{}', 'a NOPE')", fails("PARSE_SYNTAX_ERROR")],
  ["from_json('{}', 'ARRAY<NOPE>')", fails("UNSUPPORTED_DATATYPE")],
  ["from_json('1', 'INT')", fails("DATATYPE_MISMATCH")],
  ["from_json('{}', 'MAP<INT, INT>')", fails("DATATYPE_MISMATCH")],
  ["from_json('{}', NULL)", fails("INVALID_SCHEMA")],
]);

rule("to_json writes as Spark does", [
  ["to_json(named_struct('a', NULL, 'b', 1e10, 'c', X'61'))", '{"b":1.0E10,"c":"YQ=="}'],
  ["to_json(array(TIMESTAMP '2020-01-02 03:04:05'), map('timeZone', '+01:00'))", '["2020-01-02T04:04:05.000+01:00"]'],
  ["to_json(map(DATE '2020-01-02', NULL))", '{"18263":null}'],
  ["to_json(named_struct('b', 1, 'a', 2), map('sortKeys', 'true'))", '{"a":2,"b":1}'],
  ["to_json(named_struct('a', array(1, 2)), map('pretty', 'true'))", '{\n  "a" : [ 1, 2 ]\n}'],
]);

rule(
  "get_json_object gives one match of [*] bare, and several as an array",
  [
    ["get_json_object(j, '$[*].a')", '["x","y"]', { j: '[{"a":"x"},{"a":"y"}]' }],
    ["get_json_object(j, '$[*].a')", '"x"', { j: '[{"a":"x"},{"b":"y"}]' }],
    ["get_json_object(j, '$[*][*]')", "[1,2,3]", { j: "[[1,[2]],[3]]" }],
    ["get_json_object(j, p)", "x", { j: '[{"a":"x"}]', p: "$[0]['a']" }],
    ["get_json_object(j, p)", null, { j: '{"a":1}', p: "a" }],
  ],
  { schema: "j STRING, p STRING" },
);

rule("JSON nested beyond the limit fails, and is not taken for malformed", [
  ["json_array_length(repeat('[', 100000))", fails("LIMIT_EXCEEDED")],
]);
