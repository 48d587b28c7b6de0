import { defineConfig } from "vitest/config";
import { expandTemplates } from "../../scripts/plugins/expand-templates.js";

export default defineConfig({
  plugins: [expandTemplates],
  test: {
    include: ["test/spark/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Installing Spark, or asking it about many thousands of expressions, takes as long as it takes.
    testTimeout: 0,
    hookTimeout: 0,
    fileParallelism: false,
  },
});
