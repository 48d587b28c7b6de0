import { fails, rule } from "../../support/table.js";

rule("Thai is refused, as its words need a dictionary", [["sentences('ภาษาไทย', 'th')", fails("UNSUPPORTED")]]);

rule(
  "a text in which each sentence is sought to the end runs out of steps",
  [["sentences(concat(repeat('.', 100000), '%'))", fails("LIMIT_EXCEEDED")]],
  { limits: "untrusted" },
);
