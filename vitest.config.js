import { defineConfig } from "vitest/config";

// Most tests start the compiler, and some a browser or npm, which takes a while on a busy machine.
export default defineConfig({
  test: { include: ["test/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 60_000 },
});
