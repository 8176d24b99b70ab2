import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

const linesOf = (run, name) =>
  outline(run)
    .split(/^ {2}(?=\S)/m)
    .find((block) => block.includes(` ${name} `))
    .trim()
    .split(/\n\s*/)
    .slice(1);

test("each missing part comes from the superclass first, and parameters go by position", async () => {
  const run = await document(`
    export interface Sender {
      /**
       * From the interface.
       * @param to the address
       * @param fast whether to hurry
       * @throws RangeError if too far
       */
      send(to: string, fast: boolean): number;
    }
    export class Root {
      /**
       * From the grandparent, see {@link #stamp}.
       * @param where the street
       * @return the days
       * @since 1.0
       * @deprecated Long ago.
       */
      send(where: string, quick: boolean): number { return 1; }
      stamp(): void {}
    }
    export class Middle extends Root {}
    export class Post extends Middle implements Sender {
      send(a: string, b: boolean): number { return 1; }
      stamp(): void {}
    }
  `);
  expect(linesOf(run, "Post").slice(0, 3)).toEqual([
    "send(a: string, b: boolean): number // From the grandparent, see Root.stamp. @returns the days @throws RangeError if too far",
    "- a // the street",
    "- b // whether to hurry",
  ]);
  const send = run.get("Post.send");
  expect([send.overrides, send.specifiedBy]).toEqual([run.get("Root.send").id, [run.get("Sender.send").id]]);
  expect(run.site.pages["a/Post.html"].text).toContain("Description copied from Root.send");
});

test("an overload inherits from the overload that it matches", async () => {
  const run = await document(`
    export interface Clock {
      /** By hour. */
      set(hour: number): void;
      /** By name. */
      set(name: string): void;
      /** A property here. */
      tick: () => void;
    }
    export class Watch implements Clock {
      set(text: string): void;
      set(number: number): void;
      set(): void {}
      tick(): void {}
    }
  `);
  expect(linesOf(run, "Watch")).toEqual([
    "set(text: string): void // By name.",
    "set(number: number): void // By hour.",
    "tick(): void // A property here.",
  ]);
});

test("{@inheritDoc} splices in place, from the overridden member or a named one", async () => {
  const run = await document(`
    /** A base. */
    export class Base {
      /**
       * One.
       *
       * Two.
       * @param n how many
       * @return the sum
       */
      add(n: number): number { return n; }
      /** Elsewhere. */
      other(): void {}
    }
    /** @inheritDoc */
    export class Sub extends Base {
      /**
       * Before {@inheritDoc} after.
       * @param n {@inheritDoc}, at least one
       * @return always {@inheritDoc}
       */
      add(n: number): number { return n; }
      /** {@inheritDoc Base#other} */
      named(): void {}
    }
  `);
  expect(outline(run)).toContain("class Sub extends ‹Base› // A base.");
  expect(linesOf(run, "Sub")).toEqual([
    "add(n: number): number // Before One. Two. after. @returns always the sum",
    "- n // how many, at least one",
    "named(): void // Elsewhere.",
  ]);
});

test("{@inheritDoc} with nothing to inherit is reported, unless a built-in is the base; cycles end", async () => {
  const { diagnostics } = await document(
    `export class Alone { /** {@inheritDoc} */ run() {} }
     export class Fault extends Error { /** {@inheritDoc} */ toString() { return ""; } }
     export interface Hen extends Egg { /** {@inheritDoc} */ lay(): void }
     export interface Egg extends Hen { /** {@inheritDoc} */ lay(): void }`,
    { expected: ["nothing-to-inherit"] },
  );
  expect(diagnostics.map(({ line }) => line)).toEqual([1]);
});
