import { expect, test } from "vitest";
import { plainText } from "../../src/model/rich-text.ts";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("-nodeprecated leaves out declarations, members and overloads, and unlinks their names", async () => {
  const run = await document(
    {
      "src/old.ts": "/** @deprecated */\nexport class Old {}",
      "src/a.ts": `
        import { Old } from "./old.js";
        export { Old };
        /** Replaces {@link Old} and {@link #gone}. */
        export class New extends Old {
          /** @deprecated */
          gone(): void {}
          /** @deprecated */
          run(slowly: true): void;
          run(): void;
          run(): void {}
        }`,
    },
    { nodeprecated: true },
  );
  expect(outline(run)).toBe("\na.ts\n  class New extends Old // Replaces Old and gone.\n    run(): void\n");
});

test("-use records the part that a type plays in each declaration", async () => {
  const run = await document(
    `export class Coin {}
     export class Token extends Coin {}
     export const purse: Coin[] = [];
     export function change(coin: Coin, other: Coin): Coin { return coin; }`,
    { use: true },
  );
  const uses = run.get("Coin").uses.map(({ role, by }) => `${role} by ${run.catalog.get(by).name}`);
  expect(uses).toEqual(["extended by Token", "held by purse", "accepted by change", "returned by change"]);
});

test("a summary comes from a current overload, from @summary, or from an inherited comment", async () => {
  const run = await document(`
    /** The old way. @deprecated */
    export function go(): void;
    /** The new way. More. */
    export function go(fast: true): void;
    export function go(): void {}
    /** A long story. @summary Short. Really. */
    export class Base { /** Runs. Far. */ run() {} }
    export class Sub extends Base { run() {} }
  `);
  expect(["go", "Base", "Sub.run"].map((name) => plainText(run.get(name).summary))).toEqual([
    "The new way.",
    "Short. Really.",
    "Runs.",
  ]);
});
