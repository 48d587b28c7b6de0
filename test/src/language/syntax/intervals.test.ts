import { fails, rule } from "../../../support/table.js";

rule("an interval's type runs from its longest unit to its shortest", [
  ["string(interval 1 year 2 months)", "INTERVAL '1-2' YEAR TO MONTH"],
  ["string(interval 1 week -3 minutes)", "INTERVAL '6 23:57' DAY TO MINUTE"],
  ["string(interval '5 milliseconds')", "INTERVAL '00.005' SECOND"],
  ["string(interval -'100:02.5' minute to second)", "INTERVAL '-100:02.5' MINUTE TO SECOND"],
]);

rule("a malformed interval is refused", [
  ["interval 1.5 days", fails("INVALID_INTERVAL_FORMAT")],
  ["interval '1-12' year to month", fails("INVALID_INTERVAL_FORMAT")],
  ["interval '1' day to year", fails("INVALID_INTERVAL_FORMAT")],
  ["interval 'soon'", fails("INVALID_TYPED_LITERAL")],
  ["interval 999999999 days", fails("INTERVAL_ARITHMETIC_OVERFLOW")],
]);

rule("interval is a name where no amount follows it", [["transform(array(3), interval -> interval - 1)", [2]]]);
