import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { typeText } from "../../src/model/entities.ts";
import { membersOf } from "../../src/model/members.ts";
import { plainText } from "../../src/model/rich-text.ts";
import { statusesOf } from "../../src/model/status.ts";
import { document } from "../support/document.ts";
import { readFiles, REPOSITORY } from "../support/folder.ts";
import { outline } from "../support/outline.ts";

/** In each, `TAG` marks what is called `secret`. What is called `kept` must stay. */
const POSITIONS = {
  export: "TAG export const secret = 1; export const kept = 1;",
  "export statement": "const secret = 1; TAG export { secret }; export const kept = 1;",
  member: "export class A { TAG secret = 1; kept = 1; }",
  "enum member": "export enum A { TAG secret, kept }",
  "parameter property": "export class A { kept = 1; TAG constructor(TAG readonly secret?: 1) {} }",
  overload:
    "TAG export function f(secret: 1): void; export function f(kept: 2): void; export function f(x: any) {}",
  setter: "export class A { get kept() { return 1; } TAG set kept(secret: number | string) {} }",
  parameter: "export function f(kept: 1, TAG secret?: 2) {}",
  "parameter of a function type": "export type A = { f: (kept: 1, TAG secret?: 2) => void }[];",
  "parameter of an inferred function": "export const a = [(kept: 1, TAG secret?: 2) => {}];",
  "arm of a union": 'export type A = "kept" | TAG "secret";',
  "inline property": "export function f(x: { kept: 1; TAG secret: 2 }[]) {}",
  "destructured option":
    "interface O { kept?: 1; TAG secret?: 2 } export function f({ kept, secret = 2 }: O) {}",
  "mapped property": "interface O { kept: 1; TAG secret: 2 } export type A = Partial<O>;",
  "inferred property": "export const f = () => [{ kept: 1, TAG secret: 2 }];",
  "quoted key": 'export const f = () => [{ kept: 1, TAG "secret-key": 2 }];',
  "computed key": "const key = Symbol(); export const f = () => [{ kept: 1, TAG [key]: { secret: 2 } }];",
  namesake: 'export const f = () => [{ a: { kept: 1 }, b: { TAG kept: "secret" as const } }];',
  "type argument of a derived member":
    "class B<T> { constructor(readonly v: T) {} } const make = () => new B({ kept: 1, TAG secret: 2 });\nexport type A = Pick<ReturnType<typeof make>, 'v'>;",
  "default value": "export function f(kept: object = { TAG secret: 1 }) {}",
  override: "export class A { TAG secret() {} } export class B extends A { override secret() {} kept() {} }",
  "implemented type": "TAG interface Secret {} export class A implements Secret { kept = 1; }",
  base: "export class Kept {} TAG class Secret extends Kept {} export class A extends Secret {}",
  namespace: "TAG export namespace Secret { export const a = 1; } export const kept = 1;",
};

test.each(["@hidden", "@ignore", "@internal", "@private", "@package", "@access private", "@api private"])(
  "%s hides in every position, in every output file",
  async (tag) => {
    const positions = Object.entries(POSITIONS);
    const sources = positions.map(([, code], index) => [
      `src/m${index}.ts`,
      code.replaceAll("TAG", `\n/** ${tag} */\n`).replace(/(secret|kept)/gi, `$1${index}x`),
    ]);
    const { cwd } = await document(Object.fromEntries(sources), {
      doclet: ["html", "json", "markdown"],
      use: true,
    });
    const output = Object.entries(readFiles(join(cwd, "docs")))
      .join()
      .toLowerCase();
    const named = (test) => positions.filter((_, index) => test(index)).map(([name]) => name);
    expect(named((index) => output.includes(`secret${index}x`))).toEqual([]);
    expect(named((index) => !output.includes(`kept${index}x`))).toEqual([]);
  },
);

test("only the table of tags names one that hides", () => {
  const naming = readdirSync(join(REPOSITORY, "src"), { recursive: true }).filter(
    (path) =>
      path.endsWith(".ts") &&
      /Tag\w*\([^()]*"(?:internal|hidden|private)"/.test(readFileSync(join(REPOSITORY, "src", path), "utf8")),
  );
  expect(naming).toEqual([]);
});

test("one object type reads the same in five ways", async () => {
  const body = `{
    /** The size. */ size?: number;
    /** By name. */ find?(name: string): 1;
    /** By number. */ find?(at: number): 2;
    /** The frame. */ frame?: { /** Its width. */ width: number };
    /** @internal */ secret?: 1;
  }`;
  const { get } = await document(`
    export interface AsInterface ${body}
    export type AsAlias = ${body};
    export function named(options: AsInterface) {}
    export function aliased(options: AsAlias) {}
    export function inline(options: ${body}) {}
    export function mapped(options: Partial<AsInterface>) {}
    function make() { return null as unknown as ${body}; }
    export function inferred(options: ReturnType<typeof make>) {}`);
  for (const name of ["named", "aliased", "inline", "mapped", "inferred"]) {
    const rows = get(name).signatures[0].parameters[0].fields.map(
      ({ name: key, optional, type, comment }) =>
        `${key}${optional ? "?" : ""}: ${typeText(type)} //${plainText(comment.body).replace(/\s+/g, " ").trimEnd()}`,
    );
    expect([name, ...rows]).toEqual([
      name,
      "size?: number // The size.",
      "find?: { (name: string): 1; (at: number): 2 } // By name. By number.",
      "frame?: { width: number } // The frame.",
      "frame.width: number // Its width.",
    ]);
  }
});

describe("members", () => {
  const namesOn = ({ get, catalog }, name) =>
    membersOf(get(name), catalog).flatMap(({ members }) => members.map((each) => each.name));

  test("a hidden member or constructor masks that of a supertype, for subclasses too", async () => {
    const run = await document(`
      export class Base { constructor(size: number) {} stamp = 0; kept = 1; }
      /** @hideconstructor */
      export class Middle extends Base { /** @internal */ stamp = 1; }
      export class Leaf extends Middle {}
      export class Again extends Middle { /** Public again. */ stamp = 2; }`);
    expect(["Middle", "Leaf", "Again"].map((name) => namesOn(run, name))).toEqual([
      ["kept"],
      ["kept"],
      ["stamp", "kept"],
    ]);
  });

  test("the nearest visible base takes the place of a hidden one", async () => {
    const { get } = await document(`
      /** @internal */ class Coded extends Error {}
      export class Missing extends Coded {}`);
    expect(get("Missing").heritage.map(({ type }) => typeText(type))).toEqual(["Error"]);
  });
});

test("a comment is judged by what it says", async () => {
  const run = await document({
    "src/a.ts": `/**\n * Carries.\n * @copyright 2020 Someone\n */\nexport class Van {}
      /** Ties. */\n/** @__NO_SIDE_EFFECTS__ */\nexport function tie() {}
      /** Copyright (c) 2020 Someone */\nexport const rope = 1;`,
    "src/b.ts": `/** @internal */\nimport "./a.ts";\nexport const stays = 1;`,
    "src/c.ts": `/** @internal */\n\nimport "./a.ts";\nexport const goes = 1;`,
    "src/d.d.ts": `/**\n * Tables.\n * @module tides\n */\ndeclare module "tides" {}`,
  });
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Van // Carries.
      function tie(): void // Ties.
      const rope = 1
    b.ts
      const stays = 1
    d.d.ts
      declare module "tides" // Tables.
    "
  `);
});

test("a part is lent only where the heir neither says nor shows it", async () => {
  const run = await document(`
    export class Fault { /** The code.\n@default 500 */ code = 500; }
    export class Gone extends Fault { override code = 400 + Number("10"); }
    export class Same extends Fault { declare code: number; }
    export const props = { title: String };
    interface Grader { /** @param points the score */ (points: number): string }
    /** Strict. */ export const strict: Grader = (score) => "";`);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      class Fault
        code: number = 500 // The code. @default 500
      class Gone extends ‹Fault›
        code: number // The code.
      class Same extends ‹Fault›
        code: number // The code. @default 500
      const props: { title: StringConstructor }
        title: StringConstructor
      (unexported) interface Grader
        (points: number): string
          - points // the score
      const strict: ‹Grader›
      function strict(score: number): string // Strict.
        - score // the score
    "
  `);
});

test("a status belongs to the form that it is written on", async () => {
  const source = `
    export class Urn {
      take(shelf: number): void;
      /** @deprecated No labels. */ take(label: string): void;
      /** @deprecated No labels. */ take(any: unknown) {}
      /** Cups. */ get level() { return 1; }
      /** @deprecated Top it up. */ set level(cups: number) {}
      /** Old. */ mix(): void;
      /** New.\n@beta */ mix(a: 1): void;
      mix() {}
    }
    /** @experimental */ export namespace Labs { export class Board {} }`;
  const { get, cwd } = await document(source);
  expect(["take", "level", "mix"].flatMap((name) => statusesOf(get(`Urn.${name}`)))).toEqual([]);
  const pages = readFiles(join(cwd, "docs"));
  expect(pages["a/Urn.html"]).toContain("<em>Beta.</em>");
  expect(pages["a/Labs.Board.html"]).toContain('data-badge="experimental"');
  const current = await document(source, { nodeprecated: true });
  expect([current.get("Urn.take").signatures.length, current.get("Urn.level").modifiers]).toEqual([
    1,
    ["get"],
  ]);
});

test("optionality, modifiers and types are the compiler's", async () => {
  const run = await document(`
    export function tally(total = 0, step: number, name = (at: number): string | undefined => "") {}
    export class Tile {
      shape = "hexagon" as const;
      /** @readonly */ get side() { return 1; } set side(value) {}
      [Symbol.for("a")]() {}
      [Symbol.for("b")]() {}
    }
    interface Given { /** Knocks. */ knocks?: number | undefined; /** Stage. */ stage: string }
    export type Settled = Required<Given>;
    export type Arrived = { stage: "here" } & Pick<Given, "stage">;
    export function find(glob = "a/**/*.svg" /* all */) {}`);
  expect(run.get("tally").signatures[0].parameters.map(({ optional }) => optional)).toEqual([
    undefined,
    undefined,
    true,
  ]);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function tally(total: number = 0, step: number, name: (at: number) => string | undefined = (at: number): string | undefined => ""): void
      class Tile
        shape: "hexagon" = "hexagon"
        readonly get side(): number
        [Symbol.for("a")](): void
        [Symbol.for("b")](): void
      (unexported) interface Given
        knocks?: number | undefined // Knocks.
        stage: string // Stage.
      type Settled = «Required»<‹Given›>
        (derived) knocks: number // Knocks.
        (derived) stage: string // Stage.
      type Arrived = { stage: "here" } & «Pick»<‹Given›, "stage">
        stage: "here" // Stage.
      function find(glob: string = "a/**/*.svg"): void
    "
  `);
});

test("comments are shown wherever an object type is written, under a title that says what they are", async () => {
  const run = await document(`
    export function shelve<B extends { /** Mark. */ mark: string }>(side: /** East. */ "east" | "west") {}
    export type Loan = [terms: { /** Days. */ days: number }];
    export interface Shelf extends Array<{ /** Title. */ title: string }> {}
    export class Dial { get parts() { return { /** Angle. */ angle: 1 }; } }`);
  expect(outline(run)).toMatchInlineSnapshot(`
    "
    a.ts
      function shelve<B extends { mark: string }>(side: "east" | "west"): void
        - B.mark: string // Mark.
        - side."east":  // East.
        - side."west": 
      type Loan = [terms: { days: number }]
        - terms.days: number // Days.
      interface Shelf extends «Array»<{ title: string }>
        - title: string // Title.
      class Dial
        get parts(): { angle: number }
          - angle: number // Angle.
    "
  `);
  expect(readFiles(join(run.cwd, "docs"))["a/module-summary.html"]).toContain("<summary>Values (2)");
});

test("names and import lines are those that users have", async () => {
  const { get } = await document(
    {
      "package.json": { name: "pot", exports: "./src/index.ts" },
      "src/index.ts":
        'import "./steps.ts";\nexport { pour, type Options as PourOptions, type Tide } from "./pour.ts";',
      "src/pour.ts":
        "export interface Options {}\nexport function pour(how: Options) {}\nexport enum Tide {}",
      "src/steps.ts": "export {};\ndeclare global { interface Steps {} }",
      "src/unloaded.d.ts": "declare function freeze(): void;",
      "tsconfig.json": {},
    },
    { inputs: [] },
  );
  expect(typeText(get("pour").signatures[0].parameters[0].type)).toBe("PourOptions");
  expect(get("Tide").imports).toEqual([{ from: "pot", name: "Tide", typeOnly: true }]);
  expect([get("Steps").modifiers, get("freeze")]).toEqual([["global"], undefined]);
});
