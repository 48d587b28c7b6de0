import { fails, rule } from "../../../support/table.js";

rule("a date may lack its day or month, and anything may follow a whole one", [
  ["date('2024')", "2024-01-01"],
  ["date(' 2024-2 ')", "2024-02-01"],
  ["date('2024-2-9Tanything')", "2024-02-09"],
  ["date('2024-02 x')", fails("CAST_INVALID_INPUT")],
  ["date('2023-02-29')", fails("CAST_INVALID_INPUT")],
]);

rule(
  "a timestamp may end at any field, and a zone may follow its seconds",
  [
    ["timestamp('2024-02-09 1')", "2024-02-09T09:00:00.000000Z"],
    ["timestamp('2024-02-09T01:02:03.1234567Z')", "2024-02-09T01:02:03.123456Z"],
    ["timestamp('2024-02-09 1:2:3 JST')", "2024-02-08T16:02:03.000000Z"],
    ["timestamp('2024-02-09 01:02Z')", fails("CAST_INVALID_INPUT")],
    ["timestamp('2024-02-09 01:02:03,5')", fails("CAST_INVALID_INPUT")],
    ["'2024-02-09 01:02:03+05'::timestamp_ntz", "2024-02-09T01:02:03.000000"],
  ],
  { timeZone: "America/Los_Angeles" },
);

rule(
  "a clock reading in a gap moves on, and one in an overlap is the earlier",
  [
    ["timestamp'2024-03-10 02:30:00'", "2024-03-10T10:30:00.000000Z"],
    ["timestamp'2024-11-03 01:30:00'", "2024-11-03T08:30:00.000000Z"],
  ],
  { timeZone: "America/Los_Angeles" },
);

rule("as a number, a timestamp is seconds since 1970", [
  ["bigint(timestamp'1969-12-31 23:59:59.5')", -1],
  ["timestamp(1.5)", "1970-01-01T00:00:01.500000Z"],
  ["tinyint(timestamp'2024-01-01')", fails("CAST_OVERFLOW")],
  ["timestamp(double('NaN'))", fails("CAST_INVALID_INPUT")],
  ["int(date'2024-01-01')", fails("DATATYPE_MISMATCH")],
]);

rule(
  "legacy mode gives NULL for a bad moment, but fails on a bad interval",
  [
    ["date('x')", null],
    ["int(date'2024-01-01')", null],
    ["'x'::interval day", fails("INVALID_INTERVAL_FORMAT")],
    ["try_cast('x' as interval day)", null],
  ],
  { ansi: false },
);

rule("as a number, an interval counts its last unit", [
  ["int(interval '1 02' day to hour)", 26],
  ["(interval 1.5 second)::decimal(3,1)", "1.5"],
  ["14::interval year to month", "P1Y2M"],
  ["(interval 100 minutes)::interval hour", "PT1H"],
]);
