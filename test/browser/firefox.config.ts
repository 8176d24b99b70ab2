import { defineConfig } from "vitest/config";
import main from "../../vitest.config.js";

export default defineConfig({
  test: {
    ...main.test,
    include: ["test/browser/{bar,hiding,places,reading,search,sidebar,touch,versions}.test.ts"],
    env: { TEST_BROWSER: "firefox" },
  },
});
