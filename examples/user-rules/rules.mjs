// Alert rules that end users type. A rule is checked as it is saved, and none can hang or exhaust the host.
//
// Run: node examples/user-rules/rules.mjs
import { compile, FiresteelError } from "firesteel";

const schema = "country STRING, items ARRAY<STRUCT<sku: STRING, qty: INT>>";

function compileRule(text) {
  const rule = compile(text, { schema, limits: "untrusted", params: { home: "NO" } });
  if (rule.type.kind === "boolean") return rule;
  throw new FiresteelError("NOT_A_CONDITION", `A rule must be true or false, and this one is ${rule.type}.`);
}

const typed = {
  "bulk export": "country != :home AND exists(items, item -> item.qty >= 100)",
  "gift card": "exists(items, item -> item.sku LIKE 'GIFT-%')",
  misspelt: "contry = 'SE'",
  unfinished: "size(items)",
  runaway: "exists(sequence(1, 100000), a -> exists(sequence(1, 100000), b -> a + b < size(items)))",
};
const order = { country: "SE", items: [{ sku: "BOLT-8", qty: 250 }] };

for (const [name, text] of Object.entries(typed)) {
  try {
    console.log(`${name}: ${compileRule(text)(order) ? "alert" : "quiet"}`);
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    console.log(`${name}: ${error.code}: ${error.message}`);
  }
}
