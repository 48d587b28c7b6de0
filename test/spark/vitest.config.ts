import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/spark/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Installing Spark, or asking it about many thousands of expressions, takes as long as it takes.
    testTimeout: 0,
    hookTimeout: 0,
    fileParallelism: false,
  },
});
