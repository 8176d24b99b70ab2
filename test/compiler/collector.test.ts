import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { withTunedCollector } from "../../src/compiler/program/collector.ts";

const settings = () => [process.env.GOGC, process.env.GOMEMLIMIT];

beforeEach(() => void vi.stubEnv("GOGC", undefined).stubEnv("GOMEMLIMIT", undefined));
afterEach(() => void vi.unstubAllEnvs());

test("only the compiler gets the collector's settings, even if it fails to start", () => {
  expect(withTunedCollector(settings)).toEqual(["200", "512MiB"]);
  expect(() => withTunedCollector(() => JSON.parse(""))).toThrow();
  expect(settings()).toEqual([undefined, undefined]);
});

test("one setting of the user's turns ours off", () => {
  vi.stubEnv("GOMEMLIMIT", "8GiB");
  expect(withTunedCollector(settings)).toEqual([undefined, "8GiB"]);
  expect(settings()).toEqual([undefined, "8GiB"]);
});
