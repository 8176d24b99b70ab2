import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests start the command, and some a browser or npm, which takes a while on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    // The files that one worker runs share its loaded modules and its compiler.
    isolate: false,
    unstubEnvs: true,
    setupFiles: ["test/support/setup.ts"],
  },
});
