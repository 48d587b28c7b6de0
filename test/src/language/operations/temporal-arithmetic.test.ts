import { fails, rule } from "../../../support/table.js";

rule("a date stays a date unless it is moved by less than days", [
  ["date'2024-01-31' + interval 1 month", "2024-02-29"],
  ["1 + date'2024-02-28'", "2024-02-29"],
  ["date'2024-03-01' - interval 1 day", "2024-02-29"],
  ["date'2024-03-01' + interval 24 hours", "2024-03-02T00:00:00.000000Z"],
  ["date'2024-03-01' + 1L", fails("DATATYPE_MISMATCH")],
]);

rule(
  "whole days and distances follow the clock across a change of offset",
  [
    ["timestamp'2024-03-09 12:00' + interval 25 hours", "2024-03-10T20:00:00.000000Z"],
    ["timestamp'2024-03-10 12:00' - timestamp'2024-03-09 12:00'", "PT24H"],
    ["timestamp'2024-11-04 01:30' - interval 1 day", "2024-11-03T09:30:00.000000Z"],
  ],
  { timeZone: "America/Los_Angeles" },
);

rule("a string is read as a moment", [
  ["'2024-01-01' + interval 1 hour", "2024-01-01 01:00:00"],
  ["date'2024-01-03' - '2024-01-01'", "PT48H"],
]);

rule("a scaled interval rounds half away from zero", [
  ["interval -1 month * 1.5", "-P2M"],
  ["interval 5 months / 2", "P3M"],
  ["interval 1 microsecond * -0.5d", "-PT0.000001S"],
  ["interval 1 day div interval 5 hours", 4],
]);

rule(
  "interval arithmetic fails in legacy mode too, and is NULL in a try_ form",
  [
    ["interval 1 day / 0", fails("INTERVAL_DIVIDED_BY_ZERO")],
    ["interval 2147483647 months + interval 1 month", fails("INTERVAL_ARITHMETIC_OVERFLOW")],
    ["try_divide(interval 1 day, 0)", null],
    ["try_add(interval 2147483647 months, interval 1 month)", null],
  ],
  { ansi: false },
);
