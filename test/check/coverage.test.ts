import { join } from "node:path";
import { expect, test } from "vitest";
import { folder } from "../support/folder.ts";
import { quickCommand } from "../support/generate.ts";
import { readSite } from "../support/site.ts";

const FILES = {
  "src/cart/cart.ts": "/** Holds goods. */ export class Cart { empty(): void {} }",
  "src/stock/stock.ts": "/** Counts. */ export interface Stock { /** How many. */ size: number }",
};

test("coverage gives a table, a page and a badge, and the minimum itself passes", async () => {
  const cwd = folder(FILES);
  const { status, stdout } = await quickCommand(cwd, ["--coverage", "75", "src"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^cart +50\.0% +1 of 2\nstock +100\.0% +2 of 2\nTotal +75\.0% +3 of 4\n/);
  const site = readSite(join(cwd, "docs"));
  expect(site.faults).toEqual([]);
  expect(site.pages["coverage.html"].links.map(({ to }) => to)).toContain("cart/cart/Cart.html#empty");
  expect(site.files["coverage.svg"]).toMatch(/<svg[^]*75%/);
});

test("below the minimum the run fails, and still writes the site", async () => {
  const cwd = folder(FILES);
  const { status, stderr } = await quickCommand(cwd, ["--coverage", "75.1", "src"]);
  expect(status).toBe(1);
  expect(stderr).toContain("75% is documented, which is below the minimum of 75.1% [low-coverage]");
  expect(readSite(join(cwd, "docs")).pages).toHaveProperty(["coverage.html"]);
});

test("an inherited comment counts, and a share is rounded down", async () => {
  const source = `
    export interface Door { /** Opens. */ open(): void }
    /** Wide. */ export class Gate implements Door { open(): void {} }
    /** One. */ export const one = 1;
    export const two = 2;`;
  const { status, stdout } = await quickCommand(folder({ "src/a.ts": source }), [
    "--check",
    "--coverage",
    "src",
  ]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Total +66\.6% +4 of 6/);
});
