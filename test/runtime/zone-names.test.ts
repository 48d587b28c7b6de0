import { expect, test } from "vitest";
import { findNamedZone } from "../../runtime/time/zones.js";
import { compile } from "../../src/index.js";

const ALIASES = "America/Knox_IN Asia/Tel_Aviv Australia/NSW EST5EDT Etc/GMT-0 GB-Eire IST Mexico/BajaSur ROK W-SU";
const ONLY_IN_INTL = ["Asia/kolkata", "Pst", "Ist", "JAPAN", "Us/Pacific", "ROC", "US/Pacific-New"];

test("the rule of spelling takes every zone of the host, and Java's other names for them", () => {
  const ids = [...Intl.supportedValuesOf("timeZone"), ...ALIASES.split(" ")];
  expect(ids.filter((id) => findNamedZone(id) === null)).toEqual([]);
});

test.each(ONLY_IN_INTL)("%s names no zone, but the option timeZone takes it", (timeZone) => {
  expect(findNamedZone(timeZone)).toBeNull();
  const hours =
    "array(hour(t), hour(make_timestamp(2024, 1, 1, 5, 0, 0)), hour(CAST('2024-01-01 05:00' AS TIMESTAMP)))";
  expect(compile(hours, { schema: "t TIMESTAMP", timeZone })({ t: "2024-01-01T05:00:00" })).toEqual([5, 5, 5]);
});
