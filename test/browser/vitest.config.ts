import { defineConfig } from "vitest/config";
import { expandTemplates } from "../../scripts/plugins/expand-templates.js";

export default defineConfig({
  plugins: [expandTemplates],
  test: {
    include: ["test/browser/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
    fileParallelism: false,
  },
});
