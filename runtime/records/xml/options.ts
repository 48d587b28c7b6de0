/** The options of the XML functions. As in Spark, each function checks them all, whichever of them it uses. */

import {
  checkFileOptions,
  checkOptions,
  flagOption,
  invalidOption,
  type RecordOptions,
  textOption,
} from "../options.js";

export interface XmlOptions {
  /** What stands before an attribute's name to make the name of its field. */
  readonly attributePrefix: string;
  /** The field for an element's own text, where it also has attributes or children. */
  readonly valueTag: string;
  readonly nullValue: string | undefined;
  readonly excludeAttribute: boolean;
  readonly ignoreNamespace: boolean;
  readonly ignoreSurroundingSpaces: boolean;
}

const FLAGS = "inferSchema preferDate prefersDecimal validateName useLegacyXMLParser";

export function xmlOptionsOf(options: RecordOptions): XmlOptions {
  checkFileOptions(options);
  checkOptions(options, FLAGS, /^(true|false)$/i, "true or false");
  checkOptions(options, "rowTag rootTag declaration", /^(?!<)(?!.*>$)/s, "written without angle brackets");
  checkOptions(options, "rowTag valueTag", /./s, "a name");
  const attributePrefix = textOption(options, "attributePrefix") ?? "_";
  const valueTag = textOption(options, "valueTag") ?? "_VALUE";
  if (valueTag === attributePrefix) invalidOption("valueTag", "different from attributePrefix", valueTag);
  return {
    attributePrefix,
    valueTag,
    nullValue: textOption(options, "nullValue"),
    excludeAttribute: flagOption(options, "excludeAttribute"),
    ignoreNamespace: flagOption(options, "ignoreNamespace"),
    ignoreSurroundingSpaces: flagOption(options, "ignoreSurroundingSpaces", true),
  };
}
