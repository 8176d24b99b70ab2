import { describe, expect, test } from "vitest";
import { commentsOf } from "../../src/model/entities.ts";
import { nodesOf } from "../../src/model/rich-text.ts";
import { document } from "../support/document.ts";

const HARBOUR = {
  "package.json": { name: "harbour", dependencies: { tides: "1", "@sea/charts": "1" } },
  "src/port/boats/Boat.ts": `
    export class Boat {
      constructor(name?: string) {}
      static moor(): void {}
      moor(): void {}
      load(tons: number): void;
      load(crate: string): void;
      load(crates: string[], deck: boolean): void;
      load(): void {}
      static readonly KNOTS = 12;
      #log = 1;
      private bilge = 1;
      bowThruster = true;
    }
    export class Tug extends Boat {}
    export namespace Boat { export interface Flag { colour: string } }
    export const defaults = { speed: 1 };
    export type Hull = Pick<Boat, "bowThruster">;
  `,
  "src/port/boats/index.ts": 'export * from "./Boat.js";\nexport { Tug as Towboat } from "./Boat.js";',
  "src/port/crew/rope.ts": "export function tie() {}\n/** @internal */\nexport function splice() {}",
  "src/other/rope.ts": "export function tie() {}\nexport class Request {}",
};

/** Writes the references in the comment of a method in port/crew, and tells where each one leads and how it reads. */
async function resolve(references, options) {
  const comment = references.map((reference) => `{@link ${reference}}`).join("\n");
  const source = `import * as boats from "../boats/index.js";
    function helper() {}
    export class Pilot extends EventTarget {
      /** ${comment} */
      steer<T>(course: number): void {}
      rest(): void {}
    }`;
  const run = await document({ ...HARBOUR, "src/port/crew/Pilot.ts": source }, options);
  const links = commentsOf(run.get("Pilot.steer"))
    .flatMap(nodesOf)
    .filter(({ kind }) => kind === "link");
  const leads = links.map(
    ({ target, url, overload }) =>
      url ??
      (target ? target.replace("harbour:", "").replace("port/boats/Boat.ts:", "") : "nowhere") +
        (overload === undefined ? "" : ` ${overload}`),
  );
  return {
    ...run,
    leads: Object.fromEntries(references.map((reference, index) => [reference, leads[index]])),
    texts: links.map(({ text }) => text),
  };
}

describe("references lead to", () => {
  test.each([
    [
      "members, in every spelling",
      {
        "port.boats.Boat#moor": "Boat#moor",
        "Boat.moor": "Boat.moor",
        "Boat.prototype.moor": "Boat#moor",
        "Boat.(moor:instance)": "Boat#moor",
        "Tug#moor": "Boat#moor",
        "Boat#Boat()": "Boat#constructor",
        "Boat#constructor": "Boat#constructor",
        "Boat(string)": "Boat#constructor",
        "Boat.Flag#colour": "Boat.Flag#colour",
        "Boat~Flag": "Boat.Flag",
        "defaults.speed": "defaults#speed",
        "Hull.bowThruster": "Hull#bowThruster",
        bowThruster: "Boat#bowThruster",
        rest: "port/crew/Pilot.ts:Pilot#rest",
        "#rest()": "port/crew/Pilot.ts:Pilot#rest",
        "this.rest": "port/crew/Pilot.ts:Pilot#rest",
        Pilot: "port/crew/Pilot.ts:Pilot",
      },
    ],
    [
      "the overload that a parameter list picks",
      {
        "Boat#load": "Boat#load",
        "Boat#load(number)": "Boat#load 0",
        "Boat#load(double tons)": "Boat#load 0",
        "Boat#load(java.lang.String)": "Boat#load 1",
        "Boat#load(name: string)": "Boat#load 1",
        "Boat#load(a, b)": "Boat#load 2",
        "Boat.(load:2)": "Boat#load 1",
      },
    ],
    [
      "packages, modules and what they export",
      {
        "port.boats": "port/boats/",
        "boats.Tug": "Tug",
        Towboat: "Tug",
        "module:other/rope.tie": "other/rope.ts:tie",
        "other/rope!tie": "other/rope.ts:tie",
        "other.tie": "other/rope.ts:tie",
        "module:Boat": "port/boats/Boat.ts",
        "harbour#Tug": "Tug",
      },
    ],
    [
      "the nearest of that name, and to a built-in only if the project has none",
      {
        tie: "port/crew/rope.ts:tie",
        Request: "other/rope.ts:Request",
        "Map#get": "https://developer.mozilla.org/docs/Web/JavaScript/Reference/Global_Objects/Map",
      },
    ],
    [
      "nowhere, without a warning, if what they name is not documented",
      Object.fromEntries(
        [
          "course",
          "T",
          "helper",
          "splice",
          "Boat#bilge",
          "Boat#log",
          "Boat#toString()",
          "Boat#load.tons",
          "null",
          "string",
          "#addEventListener",
          "tides#Table",
          "@sea/charts#Chart",
        ].map((reference) => [reference, "nowhere"]),
      ),
    ],
  ])("%s", async (_, expected) => {
    expect((await resolve(Object.keys(expected))).leads).toEqual(expected);
  });
});

test("a link without a label reads as code would", async () => {
  const { texts, site } = await resolve([
    "port.boats.Boat#load(number)",
    "Tug#moor",
    "port.boats.Tug",
    "Boat#Boat()",
    "#rest",
  ]);
  expect(texts).toEqual(["Boat.load(number)", "Boat.moor", "Tug", "Boat()", "Pilot.rest"]);
  expect(site.pages["port/crew/Pilot/Pilot.html"].text).toContain("Tug Boat() rest");
});

test("what names nothing is reported at its place, with the closest name", async () => {
  const { diagnostics, leads } = await resolve(["Boat#mooor", "Baot", "Boat#load(a, b, c)", "moor"], {
    expected: ["unresolved-link"],
  });
  expect(diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
    "4:18 cannot find Boat#mooor; did you mean moor?",
    "5:8 cannot find Baot; did you mean Boat?",
    "6:8 cannot find Boat#load(a, b, c): no overload of load takes that many arguments",
    "7:8 cannot find moor",
  ]);
  expect(new Set(Object.values(leads))).toEqual(new Set(["nowhere"]));
});

test("in the comment of a value, its class's name means the class", async () => {
  const { site } = await document(
    "export class Cup { constructor() {} }\n/** A {@link Cup vessel}. */\nexport const mug: Cup = new Cup();",
  );
  expect(site.targetsOf("vessel")).toEqual(["a/Cup.html"]);
});

test("a true tie is reported and not linked; a file of the same name settles one", async () => {
  const { diagnostics, site } = await document(
    {
      "src/a/x.ts": "export class Twin {}\nexport class Oar {}",
      "src/b/Oar.ts": "export class Twin {}\nexport class Oar {}",
      "src/c/user.ts": "/** {@link Twin one} {@link Oar two} */\nexport class User {}",
    },
    { expected: ["ambiguous-link"] },
  );
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "Twin could be in src/a/x.ts or src/b/Oar.ts; import it, or name its module",
  ]);
  expect([site.targetsOf("one"), site.targetsOf("two")]).toEqual([[], ["b/Oar/Oar.html"]]);
});

test("{@value} shows a literal, and a first word of @see or @throws is a link only if it names something", async () => {
  const { site } = await document(`
    export class Jam extends Error {
      /** It is {@value}. */
      static readonly CODE = "jam";
    }
    /**
     * Stops at {@value Jam.CODE}.
     * @throws Jam when stuck
     * @throws Paper runs out
     * @see the manual
     */
    export function print(): void {}
  `);
  expect(site.text).toContain('It is "jam".');
  expect(site.text).toMatch(/Stops at "jam"\..*Jam when stuck Paper runs out.*the manual/);
  expect(site.targetsOf("Jam")).toEqual(["a/Jam.html"]);
});
