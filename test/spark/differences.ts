/** The ways in which Firesteel is known to differ from Spark. A case that fails in any other way fails the test. */
import { faultOf } from "../conformance/cases.js";
import { BACKENDS } from "../support/table.js";

/** What is wrong with the case on either back end, or undefined. */
export const faultIn = (c) => BACKENDS.reduce((fault, backend) => fault ?? faultOf(c, backend), undefined);

const isNested = ({ expr }) => /[([].*[([]/.test(expr);

/** Each reason, which docs/differences.md explains, and how to tell it from the case and what is wrong with it. */
const DIFFERENCES = {
  "Spark's value has invalid UTF-8 or a repeated field name, which a case cannot hold": (_, fault) =>
    fault.includes('"$unknown"'),
  "format_string does not print the JVM's objects, nor take %a, %h or %t": (c, fault) =>
    /\b(format_string|printf)\(/.test(c.expr) && fault.includes("got UNSUPPORTED"),
  "Of two faults in a row, either may be reported": (c) =>
    !c.error && isNested(c) && !faultIn({ ...c, anyFault: true }),
  "Of a bad constant and an argument of the wrong type, Spark reports the constant": (_, fault) =>
    /^want (INVALID_SCHEMA|INVALID_IDENTIFIER|NON_FOLDABLE_ARGUMENT|PARSE_).*got DATATYPE_MISMATCH/.test(fault),
  "A constant index that fails does so on the row, and in Spark at compile time": (c) =>
    /^(\w+_OVERFLOW|\w+_BY_ZERO|INVALID_ARRAY_INDEX|CAST_INVALID_INPUT)/.test(c.error) && /\[|\bget\(/.test(c.expr),
  "A try_ function on dates, intervals or bytes does not hide the failures of its arguments": (c, fault) =>
    /\btry_(add|subtract|multiply|divide|to_binary|aes_decrypt)\(/.test(c.expr) &&
    isNested(c) &&
    /want null, got [A-Z]/.test(fault),
  "IN takes an array, as in Velox": (c, fault) =>
    / IN \(/.test(c.expr) && /^want DATATYPE_MISMATCH.DATA_DIFF_TYPES, got (?!DATATYPE)/.test(fault),
  "Spark cannot parse a right shift after a call of array, map or struct": (c) =>
    c.error === "PARSE_SYNTAX_ERROR" && /(array|map|struct)\(.*>>/i.test(c.expr),
  "Spark crashes on to_timestamp of a number with a pattern": (c) => c.error === "*" && /to_timestamp/.test(c.expr),
};

/** The reason why the case may fail as it does, if there is one. */
export const excuseFor = (c, fault: string) => Object.keys(DIFFERENCES).find((reason) => DIFFERENCES[reason](c, fault));
