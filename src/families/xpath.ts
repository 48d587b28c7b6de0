import { foldCall } from "../../codegen/passes/fold-constants.js";
import { call, literal, OPAQUE } from "../../codegen/tree/build.js";
import type { Literal } from "../../codegen/tree/nodes.js";
import type { Kernel } from "../../runtime/prepared.js";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
} from "../../runtime/types.js";
import { compileXPath, xpathBoolean, xpathNumber, xpathString, xpathValues } from "../../runtime/xml/xpath.js";
import { readDomTree } from "../../runtime/xml/xpath-dom.js";
import { constant, define, type Entry, prepare, type SignatureSpec } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { castIn } from "../language/operations/casts.js";
import { exactly } from "../language/typing/type-sets.js";

const XML = "'<a><b>1</b><b>2.5</b></a>'";

/** The kernel gives a value of the type `gives`. Java turns that into a narrower number as a cast does outside ANSI mode. */
function evaluating(kernel: Kernel, gives: DataType, returns = gives): SignatureSpec {
  return {
    params: { xml: exactly(STRING), path: constant(exactly(STRING)) },
    resolve([xml, path], context) {
      // An empty path gives NULL, as an empty text does.
      if (!(path as Literal).value) return literal(null, returns);
      const tree = foldCall(
        call({ name: "xml", kernel: readDomTree, prepares: true, returnsNull: true }, [xml], OPAQUE),
      );
      const value = call({ name: context.name, kernel }, [tree, prepare(compileXPath, path)], gives);
      return castIn("legacy", value, returns, context);
    },
  };
}

function numeric(names: string, type: DataType, what: string, result: string): Entry {
  return define(names, {
    doc: `The value of an XPath as ${what} if it is not a number.`,
    example: [`${names.split(" ")[0]}(${XML}, 'sum(a/b)')`, result],
    ...evaluating(xpathNumber, DOUBLE, type),
  });
}

export const xpath = new Family("XPath", [
  define("xpath", {
    doc: "The text of each node that an XPath 1.0 finds in the XML. An element gives NULL, so end the path in `text()`.",
    example: [`xpath(${XML}, 'a/b/text()')`, "[1, 2.5]"],
    ...evaluating(xpathValues, arrayType(STRING)),
  }),
  define("xpath_string", {
    doc: "The value of an XPath as a string: for nodes, all the text within the first.",
    example: [`xpath_string(${XML}, 'a/b[2]')`, "2.5"],
    ...evaluating(xpathString, STRING),
  }),
  define("xpath_boolean", {
    doc: "Whether an XPath is true, or finds a node.",
    example: [`xpath_boolean(${XML}, 'a/b > 2')`, "true"],
    ...evaluating(xpathBoolean, BOOLEAN),
  }),
  numeric("xpath_double xpath_number", DOUBLE, "a DOUBLE, or NaN", "3.5"),
  numeric("xpath_float", FLOAT, "a FLOAT, or NaN", "3.5"),
  numeric("xpath_long", BIGINT, "a BIGINT, or 0", "3"),
  numeric("xpath_int", INT, "an INT, or 0", "3"),
  numeric("xpath_short", SMALLINT, "a SMALLINT, or 0", "3"),
]);
