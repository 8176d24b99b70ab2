import { expect, test } from "vitest";
import { document } from "../support/document.ts";

const doclet = ["html", "typedoc-redirects"];
const redirectsOf = ({ site }) =>
  Object.fromEntries(
    Object.entries(site.pages).flatMap(([path, { html, links }]) =>
      html.includes("http-equiv") ? [[path, links.at(-1).to]] : [],
    ),
  );

test("a lone entry point has its declarations at the top", async () => {
  const result = await document(
    `export class Base { getSize() {} }
     export class Cart extends Base { add() {} }
     export namespace Cart { export type Id = string }
     export const $rate = 1, RATE = 2, rate = 3;`,
    { doclet },
  );
  expect(redirectsOf(result)).toMatchObject({
    "classes/Cart.html": "a/Cart.html",
    "modules/Cart.html": "a/Cart.html",
    "types/Cart.Id.html": "a/Cart.html#Id",
    "variables/_rate.html": "a/module-summary.html#$rate",
    "variables/rate.html": "a/module-summary.html#rate",
    "variables/RATE-1.html": "a/module-summary.html#RATE",
    "modules.html": "index.html",
    "hierarchy.html": "overview-tree.html",
  });
  expect(result.site.files["classes/Cart.html"]).toContain(
    "&quot;getsize&quot;:&quot;../a/Base.html#getSize&quot;",
  );
});

test("several are modules, and a page of the site itself is never replaced", async () => {
  const result = await document(
    {
      "src/net/http/index.ts": "export default function get() {}",
      "src/interfaces.ts":
        "/** @module net */\n/** A peer. */ export interface Peer {}\nexport namespace net { export interface Peer {} }",
    },
    { doclet },
  );
  const redirects = redirectsOf(result);
  expect(redirects["functions/net_http.default.html"]).toBe("net/http/index/module-summary.html#get");
  expect(redirects["modules/net.html"]).toBe("interfaces/module-summary.html");
  expect(redirects["interfaces/net.Peer.html"]).toBeUndefined();
});

test("the redirects need the site", async () => {
  const { exitCode } = await document("export class A {}", {
    doclet: ["typedoc-redirects"],
    expected: ["usage"],
  });
  expect(exitCode).toBe(2);
});

test.each([
  [{ guides: ["notes"] }, "classes/a.Cart.html"],
  [{ redirectLoneModule: true }, "classes/a.Cart.html"],
  [{ redirectLoneModule: true, redirectBase: "." }, "classes/src_shop_a.Cart.html"],
  [{ guides: ["notes"], redirectLoneModule: false }, "classes/Cart.html"],
])("a lone module is named as TypeDoc's settings have it: %j", async (options, path) => {
  const result = await document(
    { "src/shop/a.ts": "export class Cart {}", "notes/use.md": "Use it." },
    { doclet, ...options },
  );
  expect(redirectsOf(result)[path]).toBe("shop/a/Cart.html");
});
