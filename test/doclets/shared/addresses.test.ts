import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Addresses, isPageSubject, relativeUrl, urlTo } from "../../../src/doclets/shared/addresses.ts";
import { Catalog } from "../../../src/model/catalog.ts";
import { document } from "../../support/document.ts";

const SEEDED = { seed: 20, numRuns: 500 };

test("pages and anchors follow the scheme", async () => {
  const { site } = await document({
    "src/shop/till.ts": `
      export class Till {
        constructor() {}
        open(): void;
        open(key: string): void;
        open(key?: string): void {}
        static open(): void {}
        Open = true;
        [Symbol.iterator](): void {}
        "two words" = 1;
      }
      export namespace Till { export interface Drawer { (): void; [coin: string]: unknown } }
      export enum Coin { Penny }
      export type Sum = { pence: number };
      export const Sum = 0;
      export function count(): void {}`,
    "src/shop/door.ts": "export class Door {}",
  });
  expect(
    Object.keys(site.pages)
      .filter((path) => path.startsWith("shop/"))
      .sort(),
  ).toEqual([
    "shop/door/Door.html",
    "shop/package-summary.html",
    "shop/till/Coin.html",
    "shop/till/Till.Drawer.html",
    "shop/till/Till.html",
    "shop/till/module-summary.html",
  ]);
  const anchors = (name) =>
    site.pages[`shop/till/${name}.html`].ids.filter((id) => !/^(?:section|page|search)-/.test(id)).sort();
  expect(anchors("Till")).toEqual([
    "Open",
    "Symbol.iterator",
    "constructor",
    "open",
    "open-1",
    "open-2",
    "open-static",
    "two-words",
  ]);
  expect(anchors("Till.Drawer")).toEqual(["call-signature", "index-signature"]);
  expect(anchors("module-summary")).toEqual(["Sum", "Sum-constant", "Sum.pence", "count"]);
});

const declaration = (id, kind, name, members = [], signatures = []) => ({
  id,
  kind,
  name,
  members,
  signatures,
  modifiers: [],
});

/** The addresses in a library whose modules each have a class, and in it a method, of every name. */
function addressesOf(paths, names) {
  const moduleAt = (path) => {
    const methods = (owner) =>
      names.map((name) => declaration(`${owner}#${name}`, "method", name, [], [{}, {}]));
    const members = names.map((name) =>
      declaration(`${path}:${name}`, "class", name, methods(`${path}:${name}`)),
    );
    return { id: path, kind: "module", path, members, reexports: [], specifiers: [path] };
  };
  const folderOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("/")));
  const packages = [...new Set(paths.map(folderOf))].map((path) => ({
    id: `${path}/`,
    kind: "package",
    path,
    modules: paths.filter((each) => folderOf(each) === path).map(moduleAt),
  }));
  const catalog = new Catalog({ libraries: [{ id: "", kind: "library", packages }] });
  const addresses = new Addresses(catalog, { extension: ".html" });
  return new Map(catalog.entities.map((entity) => [entity, addresses.of(entity)]));
}

const pageOf = (addresses, id) => [...addresses].find(([entity]) => entity.id === id)[1].page;

test("a name that would clash gets a suffix, which other names do not change", () => {
  const names = ["Url", "URL", "Con", "module-summary"];
  const addresses = addressesOf(["a.ts", "a.js", "src-html.ts"], names);
  expect(pageOf(addresses, "a.ts:URL")).toBe("a/URL.html");
  for (const name of ["Url", "Con", "module-summary"])
    expect(pageOf(addresses, `a.ts:${name}`)).toMatch(new RegExp(`^a/${name}-[\\da-f]{6}\\.html$`));
  expect(pageOf(addresses, "a.js")).toMatch(/^a-[\da-f]{6}\/module-summary\.html$/);
  expect(pageOf(addresses, "src-html.ts")).toMatch(/^src-html-[\da-f]{6}\//);
  expect(pageOf(addressesOf(["a.ts", "b.ts"], [...names, "URl"]), "a.ts:Url")).toBe(
    pageOf(addresses, "a.ts:Url"),
  );
});

const AWKWARD = [
  "a",
  "A",
  "a-1",
  "a-method",
  "a.b",
  "a.",
  "a b",
  "a_b",
  "a?b",
  "é",
  "e\u0301",
  "É",
  "ß",
  "SS",
  "nul",
  "NUL.x",
  "index",
  "index.html",
  "module-summary",
  "Package-Summary",
  "resource-files",
  "section-class",
  "#a",
  "%41",
  "x".repeat(300),
];
const name = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD) },
  fc.string({ unit: "grapheme", minLength: 1, maxLength: 4 }),
);
const segment = name.filter((each) => !each.includes("/") && !/^\.\.?$/.test(each));
const path = fc
  .tuple(fc.array(segment, { minLength: 1, maxLength: 3 }), fc.constantFrom(".ts", ".js", ".d.ts"))
  .map(([segments, extension]) => segments.join("/") + extension);

test("any names get distinct URLs and portable files, also when case is ignored", () => {
  const fold = (text) => text.normalize("NFC").toUpperCase();
  const property = fc.property(
    fc.uniqueArray(path, { maxLength: 6 }),
    fc.uniqueArray(name, { maxLength: 6 }),
    (paths, names) => {
      const addresses = [...addressesOf(paths, names)];
      const urls = addresses.flatMap(([, address]) => [
        urlTo("", address),
        ...(address.overloads ?? []).map((_, index) => urlTo("", address, index)),
      ]);
      expect(new Set(urls).size).toBe(urls.length);

      const pages = addresses.filter(([entity]) => isPageSubject(entity)).map(([, { page }]) => fold(page));
      expect(new Set(pages).size).toBe(pages.length);
      expect(pages.filter((page) => pages.some((other) => other.startsWith(`${page}/`)))).toEqual([]);
      const isUnsafe = (part) =>
        /[<>:"\\|?*]|[. ]$|^$|^(?:NUL|CON)(?:\.|$)/.test(part) || Buffer.byteLength(part) > 255;
      expect(pages.flatMap((page) => page.split("/")).filter(isUnsafe)).toEqual([]);
    },
  );
  fc.assert(property, SEEDED);
});

test("a relative URL leads from any page to any path", () => {
  const property = fc.property(path, path, (from, to) => {
    const base = `https://example.org/${from.split("/").map(encodeURIComponent).join("/")}`;
    expect(decodeURIComponent(new URL(relativeUrl(from, to), base).pathname)).toBe(posix.join("/", to));
  });
  fc.assert(property, SEEDED);
});
