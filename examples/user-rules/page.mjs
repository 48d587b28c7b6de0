// A page on which end users write alert rules. A rule is checked as it is typed, and none can hang or exhaust the host.
import { basicSetup, EditorView } from "codemirror";
import { check, compile, FiresteelError } from "firesteel";
import { expressionEditor } from "firesteel/editor";

// The editor, the check and the compiler take the same options, and so agree on what a rule may be.
const options = {
  schema: "country STRING, customer STRUCT<name: STRING, age: INT>, items ARRAY<STRUCT<sku: STRING, qty: INT>>",
  params: { home: "NO" },
  returns: "BOOLEAN",
  allowFunctions: ["exists", "forall", "lower", "sequence", "size"],
  limits: "untrusted",
};

const orders = [
  { country: "SE", customer: { name: "Alva", age: 41 }, items: [{ sku: "BOLT-8", qty: 250 }] },
  { country: "NO", customer: { name: "Nils", age: 17 }, items: [{ sku: "GIFT-50", qty: 1 }] },
];

function verdict(rule, order) {
  try {
    return rule(order) ? "alert" : "quiet";
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    return `${error.code}: ${error.reason}`;
  }
}

function showList(id, lines) {
  const items = lines.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
  document.getElementById(id).replaceChildren(...items);
}

function show(text) {
  const { error, columns = [] } = check(text, options);
  const rule = error ? undefined : compile(text, options);
  document.getElementById("error").textContent = error?.reason ?? "";
  showList(
    "fields",
    columns.map((path) => path.join(".")),
  );
  showList("verdicts", rule ? orders.map((order) => `${order.customer.name}: ${verdict(rule, order)}`) : []);
}

const view = new EditorView({
  parent: document.getElementById("rule"),
  doc: "country != :home AND exists(items, item -> item.qty >= 100)",
  extensions: [
    basicSetup,
    expressionEditor(options),
    EditorView.contentAttributes.of({ "aria-label": "Rule" }),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && show(`${state.doc}`)),
  ],
});
show(`${view.state.doc}`);
