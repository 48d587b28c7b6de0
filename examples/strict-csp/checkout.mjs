// A page whose Content Security Policy has no 'unsafe-eval' cannot call `new Function`. A module that was built
// ahead of time needs none, and a bundler takes only the few kernels that it imports. Node's flag sets the same rule.
//
// Run: sh examples/strict-csp/build.sh
//      node --disallow-code-generation-from-strings examples/strict-csp/checkout.mjs
import shipping from "./shipping.js";

for (const qty of [1, 3]) console.log(`${qty} × 750 g: ${shipping({ items: [{ grams: 750, qty }] })}`);
