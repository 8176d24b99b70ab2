import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compared, modelOf, release } from "../support/releases.ts";

/** The `api.json` of a release, as a tsdoc-gen that stored no typings wrote it. */
async function withoutTypings(files) {
  const file = await modelOf(files);
  writeFileSync(
    file,
    JSON.stringify(
      JSON.parse(readFileSync(file, "utf8"), (key, value) => (key === "typings" ? undefined : value)),
    ),
  );
  return file;
}

/** Compares many cases in one run, by their text. Each is the earlier code, the later code, and the changes that it must give. */
async function expectChanges(cases) {
  const side = (index) => cases.map((each) => each[index]).join("\n");
  const { lines, diagnostics } = await compared(
    await withoutTypings(release("1.0.0", side(0))),
    release("1.1.0", side(1)),
  );
  expect(diagnostics).toEqual([]);
  expect(lines.toSorted()).toEqual(cases.flatMap((each) => each.slice(2)).sort());
}

// prettier-ignore
test("what users cannot notice is no change", () => expectChanges([
  ["export function a<T>(x: T, f: <U>(u: U) => T): T[] { return [x]; }", "export function a<V>(y: V, g: <W>(w: W) => V): V[] { return [y]; }"],
  ["export type B = 'x' | 'y' | Array<1 | 2>;", 'export type B = | Array<2 | 1> | "y" | "x";'],
  ["export interface C { a: 1; b: { x: 1; y: 2 } }", "export interface C { b: { y: 2, x: 1 }; a: 1 }"],
  ["export class D { m(x: string): void {} }", "class Base<T> { m(x: T): void {} } export class D extends Base<string> {}"],
  ["export interface E { a: 1; b: 2 }", "interface Part { a: 1 } export interface E extends Part { b: 2 }"],
  ["/** Old. */ export function f(x?: number): void {}", "/** New. */ export const f = (x: number | undefined = 1): void => {};"],
  ["export type G<T> = T extends Array<infer U> ? { [K in keyof U]: U[K] } : T;", "export type G<S> = S extends Array<infer V> ? { [P in keyof V]: V[P] } : S;"],
    ["interface Call { (a: 1): 2 } export declare const j: Call;", "export declare const j: (a: 1) => 2;"],
  ["namespace X { export type T = 1 } namespace Y { export type T = 2 } export function k(a: X.T, b: Y.T) {}", "namespace X { export type T = 1 } namespace Y { export type T = 2 } export function k(a: X.T, b: Y.T) {}"],
  ["export class H { x: number = 1; private a = 1; }", "export class H { get x(): number { return 1; } set x(v) {} #b = 1; }"],
  ["export declare function i(a: 1): 1; export declare function i(a: 2): 2;", "export declare function i(a: 2): 2; export declare function i(a: 1): 1;"],
]));

// prettier-ignore
test("what certainly breaks users is breaking", () => expectChanges([
  ["export const a = 1;", "", "breaking removed a"],
  ["export class B { m() {} n() {} } export class Sub extends B {}", "export class B { private n() {} } export class Sub extends B {}", "breaking removed B.m", "breaking removed B.n"],
  ["export function c(x: 1) {}", "export function c(x: 1, y: 2) {}", "breaking changed c"],
  ["export function d(x?: 1) {}", "export function d() {}", "breaking changed d"],
  ["export declare function e(a: string): void; export declare function e(a: number): void;", "export declare function e(a: string): void;", "breaking changed e"],
  ["export interface F { a?: 1 } export function f(o: F) {}", "export interface F { a: 1; b: 2 } export function f(o: F) {}", "breaking changed F.a", "breaking added F.b"],
  ["export class G { m() {} x = 1 }", "export class G { protected m() {} readonly x: number = 1 }", "breaking changed G.m", "breaking changed G.x"],
  ["export class H {}", "export interface H {}", "breaking changed H"],
  ["export abstract class I {}", "export abstract class I { abstract m(): void }", "breaking added I.m"],
  ["export enum J { A, B }", "export enum J { A }", "breaking removed J.B"],
  ["export function k(o: { a: 1 }) {}", "export function k(o: { a: 1; b: 2 }) {}", "breaking changed k"],
  ["interface Hidden { a: 1 } export function l(o: Hidden) {}", "interface Hidden { a: 1; b: 2 } export function l(o: Hidden) {}", "breaking added Hidden.b"],
  ["export namespace M { export const x = 1, y = 2; }", "export namespace M { export const x = 1; }", "breaking removed M.y"],
  ["export type N = 1; export const N = 1;", "export type N = 1;", "breaking changed N"],
  ["export declare function o(): string;", "export declare function o(): string | undefined;", "breaking changed o"],
  ["export class Q { m() {} static s = 1 } export namespace Q { export const t = 1; }", "export class Q {} export namespace Q { export const t = 1, s = 1; }", "breaking removed Q.m", "review changed Q.s"],
  ["export type P = { a: 1; b: 2 };", "export type P = { a: 1 };", "breaking removed P.b"],
]));

// prettier-ignore
test("what only adds or loosens is compatible", () => expectChanges([
  ["", "export class A { m() {} }", "compatible added A"],
  ["export function b(x: string) {}", "export function b(x?: string | number, y?: 1) {}", "compatible changed b"],
  ["export interface C {}", "export interface C { a?: 1 }", "compatible added C.a"],
  ["export declare function d(a: 1, b?: 2): void;", "export declare function d(a: 1): void; export declare function d(a: 1, b: 2): void; export declare function d(a: 1, b?: 2): void;", "compatible changed d"],
  ["export function e() {}", "/** @deprecated Use b. */ export function e() {}", "compatible deprecated e"],
  ["export function f(o: { a: 1 }) {}", "export function f(o: { a: 1; b?: 2 }) {}", "compatible changed f"],
]));

// prettier-ignore
test("what the text cannot decide is left to review", () => expectChanges([
  ["export function a(x: Date) {}", "export function a(x: object) {}", "review changed a"],
  ["export interface B {} export declare function b(): B;", "export interface B { x: 1 } export declare function b(): B;", "review added B.x"],
  ["export type C = (a: 1) => void;", "export type C = (a: 1, b: 2) => void;", "review changed C"],
  ["export interface D { on(a: 1): void }", "export interface D { on(a: 1, b: 2): void }", "review changed D.on"],
  ["export class E extends Error { message = ''; }", "export class E extends Error {}", "review removed E.message"],
  ["export interface F { a: 1 }", "export type F = { a: 1 };", "review changed F"],
    ["interface Box { a: 1 } export declare function i(): Box;", "interface Box<T> { b: T } export declare function i(): Box<1>;", "review changed i"],
  ["declare global { interface J { a: 1 } }", "declare global { interface J { a: 1; b: 2 } }", "review added J.b"],
  ["export enum K { A = 1 }", "export const K = { A: 1 } as const; export type K = 1;", "review changed K", "compatible added K"],
  ["export class L {}", "export class L { constructor(a: 1) {} }", "review added new L"],
  ["export class G { toString() { return ''; } }", "export class G {}", "review removed G.toString"],
  ["export declare function h(a: 1, b?: 2): void;", "export declare function h(a: 1): void; export declare function h(a: 1, b: 2): void;", "review changed h"],
]));

test("things are matched by how they are imported", async () => {
  const exports = { ".": "./src/index.ts", "./extra": "./src/extra.ts" };
  const { changes } = await compared(
    release(
      "1.0.0",
      {
        "src/index.ts":
          'export * from "./a.ts"; export * as all from "./a.ts"; export { default } from "./a.ts";',
        "src/extra.ts": 'export { moved, gone } from "./a.ts";',
        "src/a.ts": "export class moved {} export const gone = 1; export default function old() {}",
      },
      { exports },
    ),
    release(
      "1.1.0",
      {
        "src/index.ts":
          'export * from "./b/c.ts"; export * as all from "./b/c.ts"; export default function now() {}',
        "src/extra.ts": "export const fresh = 1;",
        "src/b/c.ts": "class Inner {} export { Inner as moved };",
      },
      { exports },
    ),
  );
  expect(changes.map(({ action, name, from }) => [action, name, from])).toEqual([
    ["removed", "all.default", ["lib"]],
    ["added", "fresh", ["lib/extra"]],
    ["removed", "gone", ["lib", "lib/extra"]],
    ["removed", "moved", ["lib/extra"]],
  ]);
});

test("an entry point that is gone is breaking, unless a pattern may still expose its path", async () => {
  const files = { "src/index.ts": "export const a = 1;", "src/extra.ts": "export const b = 1;" };
  const exporting = (more) => release("1.0.0", files, { exports: { ".": "./src/index.ts", ...more } });
  const earlier = await modelOf(exporting({ "./src/extra.ts": "./src/extra.ts" }));
  expect((await compared(earlier, exporting({}))).lines).toEqual(["breaking removed lib/src/extra.ts"]);
  expect((await compared(earlier, exporting({ "./*": "./*" }))).lines).toEqual([
    "review removed lib/src/extra.ts",
  ]);
});

test("without entry points, a moved file is no change either", async () => {
  const options = { inputs: ["src"] };
  const earlier = await modelOf({ "src/a.ts": "export const x = 1, y = 2;" }, options);
  const { lines } = await compared(
    earlier,
    { "src/b.ts": "export const x = 1;" },
    { ...options, check: true },
  );
  expect(lines).toEqual(["breaking removed y"]);
});

test("a model of an older tsdoc-gen gives no breaking change for what that read differently", async () => {
  const code =
    "interface A { a: 1; b: 2 } export interface B extends Pick<A, 'a'> {} class C { constructor(x: 1) {} }";
  const file = await withoutTypings(release("1.0.0", `${code} export { C }; export const gone = 1;`));
  const asOlder = (key, value) =>
    key === "selection" ? undefined : key === "members" ? value.filter(({ derived }) => !derived) : value;
  writeFileSync(file, JSON.stringify(JSON.parse(readFileSync(file, "utf8"), asOlder)));
  const { lines, notes } = await compared(file, release("1.0.1", `${code} export type { C };`));
  expect(lines.filter((line) => !line.startsWith("review"))).toEqual(["breaking removed gone"]);
  expect(notes).toEqual([expect.stringContaining("older tsdoc-gen")]);
});
