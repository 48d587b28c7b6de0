import { defineConfig } from "vitest/config";
import { expandTemplates } from "./scripts/plugins/expand-templates.js";

export default defineConfig({
  plugins: [expandTemplates],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/spark/**", "test/browser/**", "test/package/**"],
    setupFiles: ["test/support/setup.ts"],
    // The built package is loaded by Node.js itself, as a user's would be.
    server: { deps: { external: [/\/dist\//] } },
    coverage: {
      include: ["{src,codegen,runtime}/**/*.ts"],
      reporter: ["text-summary", "html"],
      reportsDirectory: ".cache/coverage",
    },
    testTimeout: 120_000,
    isolate: false,
  },
});
