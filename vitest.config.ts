import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/spark/**", "test/browser/**", "test/package/**"],
    testTimeout: 120_000,
    isolate: false,
  },
});
