import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/scratch-root.ts",
    // Tests start real kernels, servers and browsers. The limits catch a hang; they do not measure speed.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // Compiled code is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
