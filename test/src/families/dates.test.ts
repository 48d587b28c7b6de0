import { fails, rule } from "../../support/table.js";

rule("a week belongs to the year of its Thursday", [
  ["weekofyear('2021-01-03')", 53],
  ["extract(yearofweek from date'2024-12-30')", 2025],
]);

rule("an interval has only the fields of its type", [
  ["extract(hour from interval 100 hours)", 4],
  ["extract(second from interval -100.5 seconds)", "-40.500000"],
  ["extract(day from interval 100 hours)", fails("INVALID_EXTRACT_FIELD")],
]);

rule(
  "timestampadd counts hours as elapsed time, and timestampdiff by the clock",
  [
    ["timestampadd(hour, 48, timestamp'2024-03-09 12:00')", "2024-03-11T20:00:00.000000Z"],
    ["timestampdiff(hour, timestamp'2024-03-09 12:00', timestamp'2024-03-11 12:00')", 48],
    ["timestampdiff(month, '2024-01-15 12:00', '2024-02-15 11:00')", 0],
  ],
  { timeZone: "America/Los_Angeles" },
);

rule(
  "truncation keeps the offset in an overlap, and is NULL for an unknown unit",
  [
    ["date_trunc('hour', timestamp'2024-11-03 09:30:00Z')", "2024-11-03T09:00:00.000000Z"],
    ["date_trunc('quarter', timestamp'2024-05-05')", "2024-04-01T07:00:00.000000Z"],
    ["trunc('2024-05-05', 'day')", null],
  ],
  { timeZone: "America/Los_Angeles" },
);

rule("a leap second is the start of the next minute", [
  ["make_timestamp(2016, 12, 31, 23, 59, 60)", "2017-01-01T00:00:00.000000Z"],
  ["make_timestamp(2016, 12, 31, 23, 59, 60.5)", fails("INVALID_FRACTION_OF_SECOND")],
]);

rule(
  "the count of a pattern's letters decides the form",
  [
    ["date_format('2024-07-04 00:05', 'yy/M/dd MMMM EEEE QQQ h k a')", "24/7/04 July Thursday Q3 12 24 AM"],
    ["date_format('2024-07-04', 'z VV X XXX ZZZZ O')", "PDT America/Los_Angeles -07 -07:00 GMT-07:00 GMT-7"],
    ["date_format('2024-07-04', \"'o''clock' [D]\")", "o'clock 186"],
  ],
  { timeZone: "America/Los_Angeles" },
);

rule("Spark refuses some of Java's patterns", [
  ["date_format('2024-07-04', 'YYYY')", fails("INCONSISTENT_BEHAVIOR_CROSS_VERSION")],
  ["date_format('2024-07-04', 'n')", fails("INVALID_DATETIME_PATTERN")],
  ["to_date('Thu', 'EEE')", fails("INCONSISTENT_BEHAVIOR_CROSS_VERSION")],
]);

rule("parsing is strict but for letter case", [
  ["to_date('9 FEB 24', 'd MMM yy')", "2024-02-09"],
  ["to_date('2024-2-9', 'yyyy-MM-dd')", fails("CANNOT_PARSE_TIMESTAMP")],
  ["to_date('20240209', 'yyyyMMdd')", "2024-02-09"],
  ["to_date('2023-366', 'yyyy-DDD')", fails("CANNOT_PARSE_TIMESTAMP")],
  ["to_timestamp('12:30 am', 'h:mm a')", "1970-01-01T00:30:00.000000Z"],
  ["to_timestamp('2024 10', 'yyyy[ HH[:mm]]')", "2024-01-01T10:00:00.000000Z"],
  ["to_timestamp('10:00:00.5-03:30', 'HH:mm:ss.SSSXXX')", "1970-01-01T13:30:00.500000Z"],
  ["to_date('2024-02-09 x', 'yyyy-MM-dd')", fails("CANNOT_PARSE_TIMESTAMP")],
]);

rule(
  "each element of a sequence is reckoned from its start",
  [
    ["sequence(date'2024-01-31', date'2024-03-31', interval 1 month)", ["2024-01-31", "2024-02-29", "2024-03-31"]],
    ["sequence(date'2024-03-11', date'2024-03-09')", ["2024-03-11", "2024-03-10", "2024-03-09"]],
    [
      "sequence(timestamp'2024-03-09 12:00', timestamp'2024-03-12', interval 36 hours)",
      ["2024-03-09T20:00:00.000000Z", "2024-03-11T07:00:00.000000Z"],
    ],
  ],
  { timeZone: "America/Los_Angeles" },
);

rule("the present is one instant for a whole call", [
  ["now() = current_timestamp", true],
  ["to_date(now()) = current_date()", true],
]);

rule("a sequence that is too long is refused before it is built", [
  ["sequence(timestamp'2024-01-01', timestamp'2025-01-01', interval 1 second)", fails("LIMIT_EXCEEDED")],
]);

rule("a fraction that follows other digits directly leaves them all to the year", [
  ["try_to_timestamp('20240209173005123', 'yyyyMMddHHmmssSSS')", null],
  ["try_to_timestamp('20240209173005.123', 'yyyyMMddHHmmss.SSS')", "2024-02-09T17:30:05.123000Z"],
]);

rule("a zone's long name is refused, and not taken for a text that does not match", [
  ["try_to_timestamp('2024 Pacific Standard Time', 'yyyy zzzz')", fails("UNSUPPORTED")],
]);
