import { readFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "tar";
import { API } from "typescript/sync";
import { expect, test } from "vitest";
import { folder, readFiles } from "../support/folder.ts";
import { compared, modelOf, release } from "../support/releases.ts";
import { CASES } from "./proof-cases.ts";

const GUARD = { check: true, checkVersion: true };

test("the compiler confirms what each case claims", () => {
  const files = CASES.flatMap(([, , before, after, use], index) =>
    Object.entries({ before, after }).flatMap(([side, code]) => [
      [`${side}${index}.ts`, code],
      [`use-${side}${index}.ts`, `import * as l from "./${side}${index}"; ${use}`],
    ]),
  );
  const cwd = folder(Object.fromEntries(files));
  const api = new API({ cwd });
  const program = api.createProgram(
    files.map(([name]) => join(cwd, name)),
    { strict: true, types: [] },
  );
  const failing = new Set(program.getSemanticDiagnostics().map(({ fileName }) => fileName.split("/").at(-1)));
  api.close();
  expect(failing).toEqual(
    new Set(CASES.flatMap(([, impact], index) => (impact === "compatible" ? [] : `use-after${index}.ts`))),
  );
});

test.each(CASES)("%s: %s", async (_, impact, before, after) => {
  const { changes, diagnostics } = await compared(release("1.0.0", before), release("1.0.1", after));
  expect(diagnostics).toEqual([]);
  const worst = ["breaking", "review"].find((each) => changes.some((change) => change.impact === each));
  expect(worst ?? "compatible", JSON.stringify(changes.map(({ name, reasons }) => [name, reasons]))).toBe(
    impact,
  );
});

test("one edit is one entry, whatever derives from it", async () => {
  const code = (type) => `export interface O { a: ${type}; b: 2 }
    export type P = Partial<O>; export type Q = Pick<O, "a">; export type R = Readonly<O>; export type S = O["a"];
    export interface T extends Omit<O, "b"> {} export declare function f(p: P, q: Q): R;`;
  const { changes } = await compared(release("1.0.0", code("string")), release("1.0.1", code("number")));
  expect(changes).toMatchObject([
    { name: "O.a", impact: "breaking", reasons: ["It has changed from string to number."] },
  ]);
});

test("what no type shows is listed too", async () => {
  const { changes } = await compared(
    release(
      "1.0.0",
      `export function a(n = 1) {} export class B {} export class C {}\n/** @deprecated */ export const d = 1;
      export interface E {\n/** @default 1 */ n?: number }`,
    ),
    release(
      "1.0.1",
      `export function a(n = 2) {} export class B {} export class C extends B {} export const d = 1;
      export interface E {\n/** @default 2 */ n?: number }`,
    ),
  );
  expect(changes.flatMap(({ reasons }) => reasons)).toEqual([
    "The default of n has changed from 1 to 2.",
    "It now extends B.",
    "It is no longer deprecated.",
    "Its default has changed from 1 to 2.",
  ]);
});

test("the reason names the part that breaks", async () => {
  const code = (more) => `export declare function f(options: { proxy?: { host: string${more} } }): void;`;
  const { diagnostics } = await compared(
    release("1.2.0", code("")),
    release("1.3.0", code("; port: number")),
    GUARD,
  );
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "f was changed (The property proxy.port of the parameter options is new and required); after lib 1.2.0 that needs 2.0.0, not 1.3.0",
  ]);
});

test("an accepted change passes, and an entry that matches nothing is a warning", async () => {
  const acceptChange = [
    ["gone", "It never worked."],
    ["kept", "Long ago."],
  ];
  const { diagnostics, exitCode, cwd } = await compared(
    release("1.0.0", "export const gone = 1, kept = 2;"),
    release("1.0.1", "export const kept = 2;"),
    { checkVersion: true, acceptChange },
  );
  expect([exitCode, diagnostics]).toMatchObject([
    0,
    [{ code: "stale-acceptance", message: expect.stringContaining("kept") }],
  ]);
  expect(readFiles(join(cwd, "docs"))["changes.html"]).toContain("Accepted: It never worked.");
});

test("the earlier release may be its folder or its tarball, built without comments", async () => {
  const earlier = folder({
    "package/package.json": { name: "lib", version: "1.0.0", types: "dist/index.d.ts" },
    "package/dist/index.d.ts":
      "export declare class A { inner: number; m(x: string | number): void; n(): string[] }",
  });
  await create({ gzip: true, cwd: earlier, file: join(earlier, "lib.tgz") }, ["package"]);
  const later = release(
    "1.0.1",
    "export class A {\n/** @internal */ inner = 1; m(x: string) {} n() { return ['']; } }",
  );
  for (const name of ["package", "lib.tgz"])
    expect((await compared(join(earlier, name), later)).lines).toEqual(["breaking changed A.m"]);
  const damaged = join(folder({ "lib.tgz": "no archive" }), "lib.tgz");
  expect((await compared(damaged, later)).diagnostics).toMatchObject([
    { file: damaged, message: expect.stringContaining("cannot read this release") },
  ]);
});

test("the typings hold nothing that is hidden, and nothing that the exports do not need", async () => {
  const file = await modelOf(
    release("1.0.0", {
      "src/index.ts": `import { base, type Used } from "./parts.ts";
        export * from "./more.ts";
        /** @hidden */ class SecretBase { inherited = 1 }
        export class A extends SecretBase { private secretField = 1; constructor(used: Used, /** @internal */ secretParameter?: 1) { super(); } }
        export const spread = { ...base };
        export enum E { A, /** @internal */ SecretMember, B }`,
      "src/parts.ts":
        "export const base = { open: 1,\n/** @internal */ secretKey: 2 }; export interface Used { a: 1 } export function secretHelper() {}",
      "src/more.ts": "export const first = 1;\n/** @internal */ export const secretConstant = 1;",
    }),
  );
  const { files } = JSON.parse(readFileSync(file, "utf8")).libraries[0].typings;
  const text = Object.values(files).join("");
  expect(text).not.toMatch(/secret/i);
  for (const name of ["inherited", "interface Used", "open", "B = 2"]) expect(text).toContain(name);
});

test("many overloads and long unions are judged whole", async () => {
  const code = (
    result,
    arms,
  ) => `${Array.from({ length: 300 }, (_, n) => `export declare function f(key: "k${n}"): ${result};`).join("\n")}
    export declare function g(code: ${Array.from({ length: arms }, (_, n) => `"c${n}"`).join(" | ")}): void;`;
  const { changes } = await compared(
    release("1.0.0", code("1 | 2", 10_000)),
    release("1.0.1", code("1", 9999)),
  );
  expect(changes).toMatchObject([
    { name: "f", impact: "compatible" },
    { name: "g", impact: "breaking", reasons: ['The parameter code can no longer be "c9999".'] },
  ]);
});
