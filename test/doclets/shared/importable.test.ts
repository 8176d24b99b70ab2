import { expect, test } from "vitest";
import { Importable } from "../../../src/doclets/shared/importable.ts";
import { document } from "../../support/document.ts";

/** Documents a package whose every file is an entry point. */
async function entryPoints(files, options) {
  const exports = Object.keys(files).map((stem) => [
    stem === "index" ? "." : `./${stem}`,
    `./src/${stem}.ts`,
  ]);
  const sources = Object.entries(files).map(([stem, text]) => [`src/${stem}.ts`, text]);
  const result = await document(
    { "package.json": { name: "kit", exports: Object.fromEntries(exports) }, ...Object.fromEntries(sources) },
    { inputs: [], ...options },
  );
  const importable = new Importable(result.catalog);
  const from = (name) => importable.from(result.catalog.entities.find((e) => e.specifiers?.includes(name)));
  const namesFrom = (name) => from(name).flatMap((each) => (each.name === "*" ? [] : each.name));
  return { ...result, from, namesFrom };
}

test("an entry point's page lists what arrives through a chain of `export *`, in both formats", async () => {
  const { site } = await entryPoints(
    {
      index: 'export * from "./a";',
      a: 'export * from "./b"; /** Ties. */ export function tie(): void {}',
      b: "/** Holds. */ export class Cleat {}",
    },
    { doclet: ["html", "markdown"] },
  );
  const { links, text } = site.pages["index/module-summary.html"];
  expect(links.map(({ to }) => to)).toContain("b/Cleat.html");
  expect(text).toContain("Ties.");
  expect(site.files["index/module-summary.md"]).toMatch(/`Cleat`.*Holds\.[^]*`tie`.*Ties\./);
});

test("many re-exports are divided by category and kind", async () => {
  const constants = Array.from({ length: 20 }, (_, n) => `export const c${n} = 0;`).join("");
  const { site } = await entryPoints(
    {
      index: 'export * from "./a";',
      a: `/** @category Knots */ export function tie(): void {} ${constants}`,
    },
    { doclet: ["html", "markdown"] },
  );
  expect(site.pages["index/module-summary.html"].text).toMatch(/Re-exports Knots tie .* Constants c0 /);
  expect(site.files["index/module-summary.md"]).toMatch(/\| Knots \|[^]*`tie`[^]*\| Constants \|/);
});

test("a nearer name hides a further one, and a circle ends", async () => {
  const { from } = await entryPoints({
    index: 'export * from "./a"; export const size = 1;',
    a: 'export * from "./index"; export const size = 2; export type Knot = 1; export const Knot = 1;',
  });
  const named = from("kit").filter(({ name }) => name !== "*");
  expect(named.map(({ name }) => name)).toEqual(["size", "Knot", "Knot"]);
  expect(named[0].source.target).toContain("index.ts");
});

test("a default export passes only if it has a name too, and a helper type never", async () => {
  const { namesFrom } = await entryPoints({
    index: 'export * from "./a"; export * from "./b";',
    a: "interface Helper {} export default function only(helper: Helper): void {}",
    b: "export function both(): void {} export default both;",
  });
  expect(namesFrom("kit")).toEqual(["both"]);
});

test("a long chain of entry points lists a bounded number of names, and the main one all", async () => {
  const constants = (link) =>
    Array.from({ length: 20 }, (_, n) => `export const c${link}_${n} = 0;`).join("");
  const links = Array.from({ length: 50 }, (_, link) => [
    `link${link}`,
    (link < 49 ? `export * from "./link${link + 1}";` : "") + constants(link),
  ]);
  const { namesFrom } = await entryPoints(
    { index: 'export * from "./link0";', ...Object.fromEntries(links) },
    { check: true },
  );
  expect(namesFrom("kit")).toHaveLength(1000);
  expect(namesFrom("kit/link40")).toHaveLength(20);
});
