import fc from "fast-check";
import { rewrite } from "../../../codegen/tree/walk.js";
import { EXTREMES, prepared } from "../../safety/calls.js";
import { agree } from "../../support/property.js";

const TYPES = [
  "TINYINT",
  "INT",
  "BIGINT",
  "FLOAT",
  "DOUBLE",
  "DECIMAL(16,6)",
  "DECIMAL(38,0)",
  "DATE",
  "INTERVAL DAY TO SECOND",
];

const withoutOperators = (tree) =>
  rewrite(tree, (node) =>
    node.kind === "call" ? { ...node, operation: { ...node.operation, operator: undefined } } : node,
  );

const calls = fc
  .tuple(fc.constantFrom(...TYPES), fc.constantFrom("+", "-", "*", "/", "=", "<", "<=", ">", ">="))
  .chain(([type, operator]) => {
    const value = fc.option(fc.constantFrom(...EXTREMES[type]));
    return fc.record({
      expression: fc.constant(`c0 ${operator} c1`),
      columns: fc.constant([type, type]),
      c0: value,
      c1: value,
    });
  });

const running = (change) => (call, ansi) => prepared(call, { backend: "interpreter", ansi }, change)?.run(call);

agree(
  "an operator on plain numbers gives what its kernel does",
  [calls, fc.boolean()],
  running(undefined),
  running(withoutOperators),
);
