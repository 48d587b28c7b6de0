// A page on which end users write alert rules. A rule is checked as it is typed, and none can hang or exhaust the host.
import { basicSetup, EditorView } from "codemirror";
import { check, trace } from "firesteel";
import { expressionEditor } from "firesteel/editor";

// The editor, the check and the trace take the same options, and so agree on what a rule may be.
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

function element(tag, textContent) {
  return Object.assign(document.createElement(tag), { textContent });
}

// An order, its verdict, and the tree of the parts that led to it. A service would call `compile` once, and then its
// function for each order. A trace is slower, and is for showing why.
function orderItem(text, order) {
  const step = trace(text, order, options);
  const verdict = step.error ? `${step.error.code}: ${step.error.reason}` : step.value ? "alert" : "quiet";
  const item = element("li", "");
  item.append(
    element("strong", `${order.customer.name}: ${verdict}`),
    element("code", JSON.stringify(order)),
    element("pre", String(step)),
  );
  return item;
}

function show(text) {
  const { error, warnings = [], columns = [] } = check(text, options);
  const fill = (id, children) => document.getElementById(id).replaceChildren(...children);
  document.getElementById("error").textContent = text.trim() === "" ? "" : (error?.reason ?? "");
  fill(
    "warnings",
    warnings.map(({ reason }) => element("li", reason)),
  );
  fill(
    "fields",
    columns.map((path) => element("li", path.join("."))),
  );
  fill("verdicts", error ? [] : orders.map((order) => orderItem(text, order)));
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
