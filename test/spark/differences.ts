/** The ways in which Firesteel is known to differ from Spark. A case that fails in any other way fails the test. */
import { faultOf } from "../conformance/cases.js";
import { BACKENDS } from "../support/table.js";

export const faultIn = (c) => BACKENDS.reduce((fault, backend) => fault ?? faultOf(c, backend), undefined);

const DIFFERENCES = {
  "Spark's answer cannot be written down: invalid UTF-8, a repeated field name, or a type that we lack": (_, fault) =>
    fault.includes('"$unknown"'),
};

/** The reason why the case may fail as it does, if there is one. */
export const excuseFor = (c, fault: string) => Object.keys(DIFFERENCES).find((reason) => DIFFERENCES[reason](c, fault));
