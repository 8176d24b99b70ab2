import { expect, test } from "vitest";
import { document } from "../../support/document.ts";
import { sidebarOf } from "../../support/site.ts";

test("a name goes under its category or else its kind, and a helper type nowhere", async () => {
  const { site } = await document(`
    /** @category knots */ export function tie(): void {}
    /** @category Knots */ export class Bowline {}
    /** @category Functions */ export const haul = 1;
    export function coil(rope: Rope): void {}
    export enum Side { Port }
    export namespace Sails { export const main = 1; export const jib = 2; }
    interface Rope {}`);
  expect(sidebarOf(site)).toEqual([
    {
      a: [
        { Knots: ["Bowline", "tie"] },
        { Namespaces: [{ Sails: ["jib", "main"] }] },
        { Enums: ["Side"] },
        { Functions: ["coil", "haul"] },
      ],
    },
  ]);
});

test("a file that holds only one thing is no level of its own", async () => {
  const { site } = await document({
    "src/ops/map.ts": "interface Helper {} export function map(helper: Helper): void {}",
    "src/ops/knot.ts": "export type Knot = 1; export const Knot = 1;",
    "src/ops/pair.ts": "export const left = 1, right = 2;",
    "src/top.ts": "export class Top {}",
  });
  expect(sidebarOf(site)).toEqual([
    {
      ops: [
        { pair: ["left", "right"] },
        { Functions: ["map"] },
        { Constants: ["Knot"] },
        { "Type aliases": ["Knot"] },
      ],
    },
    "Top",
  ]);
});

test("an entry point's branch lists all that can be imported from it", async () => {
  const { site } = await document(
    {
      "package.json": { name: "kit", exports: { ".": "./src/index.ts", "./v2": "./src/v2.ts" } },
      "src/index.ts": `export * from "./v2"; export * as v2 from "./v2"; export { tie as bind } from "./v2";
        export { rope } from "chandler";`,
      "src/v2.ts": "export function tie(): void {} export class Cleat {}",
      "node_modules/chandler/index.d.ts": "export declare const rope: 1;",
    },
    { inputs: [] },
  );
  expect(sidebarOf(site)[0]).toEqual({
    kit: [
      { Modules: ["v2"] },
      { Classes: ["Cleat"] },
      { Functions: ["bind", "tie"] },
      { Constants: ["rope"] },
    ],
  });
});
