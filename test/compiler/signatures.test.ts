import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { outline } from "../support/outline.ts";

test("one comment above several overloads serves them all", async () => {
  const run = await document(`
    /** Lends. @param title which @param weeks how long */
    export function lend(): void;
    export function lend(title: string): void;
    export function lend(title: string, weeks: number): void;
    export function lend(title?: string, weeks?: number) {}
    /** Pours. @deprecated Name the glass. */
    export function pour(ml: number): void;
    export function pour(ml: number, glass: string): void;
    /** Until told. @param ml not known here */
    export function pour(): void;
    export function pour(ml?: number, glass?: string) {}
    /** {@inheritDoc pour} */
    export function tip(ml: number, glass: string): void;
    /** {@inheritDoc pour} */
    export function tip(): void;
    export function tip() {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function lend(): void // Lends.
      function lend(title: string): void // Lends.
        - title // which
      function lend(title: string, weeks: number): void // Lends.
        - title // which
        - weeks // how long
      function pour(ml: number): void // Pours. @deprecated Name the glass.
      function pour(ml: number, glass: string): void // Pours.
      function pour(): void // Until told. @param ml not known here
      function tip(ml: number, glass: string): void // Pours.
      function tip(): void // Until told. @param ml not known here
    "
  `);
  const { text } = run.site.pages["a/module-summary.html"];
  expect(text).toContain(
    "function lend(title: string, weeks: number): void Lends. Parameters title: string which weeks: number how long",
  );
  expect(text.match(/how long/g)).toHaveLength(1);
});

test("a @param that no overload has is reported once", async () => {
  const { diagnostics } = await document(
    `/** Lends. @param titel which */
    export function lend(): void;
    export function lend(title: string): void;
    export function lend(title?: string) {}`,
    { expected: ["unknown-param"] },
  );
  expect(diagnostics).toHaveLength(1);
});

test("nothing hidden leaks, and nothing public is hidden with it", async () => {
  const run = await document(
    {
      "tsconfig.json": { compilerOptions: { stripInternal: true } },
      "src/a.ts": `
    /* @internal */
    export const secret1 = 1;
    export interface Readable { read(): void }
    export class Meter {
      // @internal
      secret2() {}
      total = 0; // Not @internal.
      after = 1;
      /** @internal */
      secret3() {}
      /** @internal */
      read() {}
      /** @internal */
      reset() {}
      protected wind() {}
      get used() { return 1; }
      /** @hidden secret4 */
      set used(secret5) {}
      /** @internal */
      get secret6() { return 1; }
      set secret6(value) {}
    }
    export class Smart extends Meter implements Readable { secret3() {} read() {} /** Now public. */ reset() {} wind() {} }
    export class Smarter extends Smart { /** @override */ secret3() {} }
    export type Picked = Pick<Smarter, "secret3" | "total">;
    /** By code. */
    export function secret7(code: number): void;
    export function secret7(code: string): void;
    /** @hidden */
    export function secret7(code: unknown) {}
    /** Walks. @param secret8 the places seen */
    export function walk(/** @hidden */ from: string, /** @hidden */ secret8?: Set<string>) {}
    export const stroll = [walk, (/** @internal */ secret9 = 1) => {}] as const;
    enum Mode { On, /** @hidden */ secret10 }
    export const modes = () => ({ ...Mode });
  `,
    },
    { visibility: "public", doclet: ["html", "json", "markdown"] },
  );
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      interface Readable
        read(): void
      class Meter
        total: number = 0
        after: number = 1
        get used(): number
      class Smart extends ‹Meter› implements ‹Readable›
        read(): void
        reset(): void // Now public.
        wind(): void
      class Smarter extends ‹Smart›
      type Picked = «Pick»<‹Smarter›, "secret3" | "total">
        (derived) total: number
      function walk(from: string): void // Walks.
      const stroll: readonly [(from: string) => void, () => void]
      function modes(): { [x: number]: string; On: Mode.On }
    "
  `);
  const leaks = Object.values(run.site.files).flatMap(
    (text) => text.match(/secret\d+(?!\d|\\?"|&quot;)/g) ?? [],
  );
  expect(leaks).toEqual([]);
});

test("without stripInternal, only a doc comment hides", async () => {
  const run = await document("// @internal\nexport const kept = 1;");
  expect(run.get("kept")).toBeDefined();
});

test("signatures say what callers can do", async () => {
  const run = await document(
    {
      "package.json": { name: "oven", exports: "./src/index.ts" },
      "src/index.ts": `
    export class Oven {
      get ends(): Date { return new Date(); }
      set ends(when: Date | "soon") {}
      set limit(degrees: number) {}
      readonly door = signal("shut", {});
    }
    declare function signal<T>(first: T, options: object): () => T;
    export type Listener = (this: Oven, heat: number, since?: Date) => void;
    export const onHeat: Listener = function (degrees) {};
    export var count = 0;
    /** Bakes. */
    export function bake() {}
    export default bake;
    export type { Ticket } from "./ticket.js";
    export type * from "./stub.js";
    /** Cleaning. */
    export { wipe, scrub } from "./clean.js";
    export { tag } from "./tag.js";
  `,
      "src/ticket.ts":
        "export class Ticket { /** @param row its row */ constructor(readonly row: string) {} }",
      "src/stub.ts": "export class Stub { constructor() {} }",
      "src/clean.ts": "export function wipe() {}\n/** Scrubs. */\nexport function scrub() {}",
      "src/tag.js": "/** Tags. @this {Date} @param {string} name */\nexport function tag(name) {}",
    },
    { inputs: [] },
  );
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    index.ts
      class Oven
        get ends(): «Date» set ends(when: «Date» | "soon")
        set limit(degrees: number)
        readonly door: () => string = signal("shut", …)
      type Listener = (this: ‹Oven›, heat: number, since?: «Date») => void
      const onHeat: ‹Listener›
      function onHeat(this: ‹Oven›, degrees: number, since?: «Date»): void
      var count: number = 0
      (default) function bake(): void // Bakes.
      function wipe(): void // Cleaning.
      function scrub(): void // Scrubs.
      class Stub
      function tag(this: «Date», name: string): void // Tags.
      class Ticket
        readonly row: string // its row
      export scrub = ‹scrub› // Cleaning.
    "
  `);
  expect(run.site.text).toContain('import type { Ticket } from "oven"');
  expect(run.site.text).toContain('import { bake } from "oven" import bake from "oven"');
});

test("the tags of a shared comment reach overloads past a deprecated one, beside the implementation's comment", async () => {
  const run = await document(`
    /** Opens. @param mode how */
    export function open(): void;
    /** @deprecated */
    export function open(mode: 1): void;
    export function open(mode: string): void;
    /** Is never slow. */
    export function open(mode?: unknown) {}
  `);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      open // Is never slow.
      function open(): void // Opens.
      function open(mode: 1): void // @deprecated
        - mode // how
      function open(mode: string): void // Opens.
        - mode // how
    "
  `);
});

test("what is hidden stays out of patterns, defaults, unions, objects and bound functions", async () => {
  const run = await document(`
    export function inline({ a, secret1 = 3 }: { a: 1; /** @internal */ secret1?: number }) {}
    export interface Options { a: 1; /** @internal */ secret2?(): void }
    export function named({ a, secret2 }: Options) {}
    export const given: Options = { /** Set. */ a: 1, secret2() {} };
    export function fallback(all = { a: 1, /** @internal */ secret3: 2 }) {}
    export type Arms = { a: 1 } | /** @internal */ { secret4: 1 } | /** @hidden */ "secret5";
    const tool = { /** Runs. @param secret6 not for users */ run(times: number, /** @internal */ secret6?: 1) {} };
    export const bound = tool.run.bind(tool);
  `);
  expect(outline(run)).not.toContain("secret");
  expect(run.get("named").signatures[0].parameters[0].name).toBe("{ a }");
});

test("a mixin lists the described members of the class that it returns", async () => {
  const { get } = await document(`
    export const Loud = <T extends new (...all: any[]) => object>(Base: T) =>
      class extends Base {
        /** Shouts. */
        shout(): void {}
        quiet = 1;
      };`);
  expect(get("Loud").fields.map(({ name, role }) => `${role} ${name}`)).toEqual(["result shout"]);
});

test.for(["HttpOptions", "HTTPOptions", "S3Config", "IProps"])("%s names a type of options", async (name) => {
  const { get } = await document(`export interface ${name} { /** In seconds. */ wait: number }
    export function send(given: ${name}) {}`);
  expect(get("send").signatures[0].parameters[0].fields.map((field) => field.name)).toEqual(["wait"]);
});
