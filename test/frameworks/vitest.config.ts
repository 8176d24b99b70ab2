import { defineConfig } from "vitest/config";

// These install and build real sites, which takes minutes, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ["test/frameworks/*.check.ts"], testTimeout: 900_000 },
});
