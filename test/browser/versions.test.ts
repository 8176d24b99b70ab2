import { expect, test } from "vitest";
import { inBrowser, PHONE, sidewaysScroll, TOUCH, violations } from "../support/browser.ts";
import { release } from "../support/releases.ts";

const releases = [
  release("1.0.0", {
    "src/index.ts": 'export * from "./old.ts";',
    "src/old.ts":
      "export class Cart { add(item: string) {} } export class Gone {} export function total() {}",
  }),
  release("2.0.0", {
    "src/index.ts": 'export * from "./shop/cart.ts";',
    "src/shop/cart.ts":
      "export class Cart { add(item: string, count: number) {} } export function total() {}",
  }),
];

inBrowser(
  "versions",
  (open) => {
    const choose = async (page, version) => {
      await page.click(".versions summary");
      await page.click(`.versions a:has-text("${version}")`);
    };

    test.each(["file", "server"])(
      "the menu stays on a declaration whose file has moved (%s)",
      async (from) => {
        const { page, arrivesAt, go } = await open("1.0.0/old/Cart.html#add", { from });
        await choose(page, "2.0.0");
        await arrivesAt("2.0.0/shop/cart/Cart.html#add");
        await page.waitForSelector(".versions");
        expect(await page.locator(".version-notice").count()).toBe(0);

        await go("1.0.0/old/module-summary.html#total");
        await page.click(".version-notice a");
        await arrivesAt("2.0.0/shop/cart/module-summary.html#total");

        await go("1.0.0/old/Gone.html");
        await choose(page, "2.0.0");
        await arrivesAt("2.0.0/index.html");
        expect(await page.textContent(".version-notice")).toBe("Gone is not in version 2.0.0.");
      },
    );

    test("a reader who arrives at a member of an old version sees the notice above it", async () => {
      const { page } = await open("1.0.0/old/Cart.html#add", { viewport: { width: 1000, height: 300 } });
      const notice = await page.locator(".version-notice").boundingBox();
      expect(notice.y).toBeGreaterThanOrEqual(0);
      await expect
        .poll(async () => (await page.locator("#add").boundingBox()).y)
        .toBeGreaterThanOrEqual(notice.y + notice.height);
    });

    test("the top and latest/ lead to the latest version, with the anchor or without a script", async () => {
      const { go, arrivesAt } = await open("index.html", { from: "server" });
      await arrivesAt("2.0.0/index.html");
      await go("latest/shop/cart/Cart.html#add");
      await arrivesAt("2.0.0/shop/cart/Cart.html#add");
      await (await open("index.html", { javaScriptEnabled: false })).arrivesAt("2.0.0/index.html");
    });

    test("the menu leaves the site its name, and the bar its one line", async () => {
      const phone = (await open("2.0.0/index.html", TOUCH)).page;
      await phone.waitForSelector(".versions");
      const hidden = await phone
        .locator(".brand")
        .evaluate((brand) =>
          Math.max(...[brand, ...brand.children].map((each) => each.scrollWidth - each.clientWidth)),
        );
      expect(hidden).toBe(0);
      const { page } = await open("2.0.0/index.html", { viewport: { width: 1280, height: 800 } });
      await page.waitForSelector(".versions");
      expect((await page.locator(".masthead").boundingBox()).height).toBeLessThan(64);
    });

    test("the menu, the notice and the changes are accessible, and fit a phone", async () => {
      const { page, go } = await open("1.0.0/index.html", PHONE);
      await page.click(".versions summary");
      expect(await violations(page)).toEqual([]);
      await page.keyboard.press("Escape");
      expect(await page.locator(".versions[open]").count()).toBe(0);
      await go("2.0.0/changes.html");
      await page.waitForSelector(".versions");
      expect(await violations(page)).toEqual([]);
      expect(await sidewaysScroll(page)).toBe(0);
    });
  },
  { releases, inputs: ["src"] },
);
