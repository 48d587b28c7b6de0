import { compile, strings } from "firesteel/core";

const options = { schema: "tags ARRAY<STRING>", families: [strings] };
const output = document.querySelector("output");
output.textContent = compile("transform(tags, t -> upper(t))", options)({ tags: ["flint", "steel"] }).join();
try {
  compile("year(DATE '2024-01-01')", options);
} catch (error) {
  output.textContent += `; ${error.reason}`;
}
