// Runs before each test file.
import { readFileSync } from "node:fs";
import { afterAll, expect, vi } from "vitest";

// A mock would miss the modules that earlier files loaded, and stay in those that later files use.
if (/\bvi\.(?:mock|doMock)\(/.test(readFileSync(expect.getState().testPath, "utf8"))) {
  vi.resetModules();
  afterAll(() => void vi.resetModules());
}
