import { expect, test } from "vitest";
import { chromiumTest, eventually, inBrowser, violations } from "../support/browser.ts";
import { STREAMS } from "../support/streams.ts";

const MODULE = "index/module-summary.html";

const belowBar = async (page, selector) =>
  (await page.locator(selector).boundingBox()).y - (await page.locator(".masthead").boundingBox()).height;

inBrowser(
  "keeping one's place",
  (open) => {
    test("a plain link previews the usual overload, and a link to an overload that one", async () => {
      const { page } = await open("index/Subject.html");
      const links = page.locator(".prose a");
      await links.first().hover();
      await eventually(() => page.getByRole("tooltip").textContent()).toMatch(/of\(value: number\).*2 of 3/);
      await page.keyboard.press("Escape");
      await links.nth(1).hover();
      await eventually(() => page.getByRole("tooltip").textContent()).toMatch(
        /of\(value: string\).*Emits a text/,
      );
    });

    test("a link to a first overload shows its heading", async () => {
      const { page } = await open(`${MODULE}#of-1`);
      expect(await belowBar(page, "#of .permalink")).toBeGreaterThanOrEqual(0);
    });

    test("an image has its room before it loads", async () => {
      const { page, go } = await open("index.html", { from: "server" });
      await page.route("**/plan.svg", () => {});
      void go("guides/1-how/read.html#below").catch(() => {});
      await eventually(async () => (await page.getByAltText("A plan").boundingBox())?.height).toBe(900);
    });

    test("the guides of a folder are indented, and a lone index is no level", async () => {
      const { page, go } = await open("guides/2-later.html");
      const left = (name) =>
        page
          .locator("#page-sidebar")
          .getByRole("link", { name, exact: true })
          .evaluate((link) => {
            const range = new Range();
            range.selectNodeContents(link);
            return range.getBoundingClientRect().x;
          });
      expect(await left("Read")).toBeGreaterThan(await left("Later"));
      await go("index/Subject.html");
      expect(await page.locator("#page-sidebar").innerText()).not.toMatch(/\bindex\b/);
    });

    test("what is deprecated or protected can be hidden wherever it stands", async () => {
      const { page, go } = await open("index/Subject.html");
      const shown = () => page.locator("main").innerText();
      expect(await shown()).toMatch(/drain[^]*poll|poll[^]*drain/);
      for (const name of ["deprecated", "protected"]) await page.getByRole("checkbox", { name }).uncheck();
      expect(await shown()).not.toMatch(/drain|poll/);
      await go(MODULE);
      await eventually(shown).not.toMatch(/value: null|Give a connector/);
      expect(await shown()).toMatch(/value: number[^]*What connects/);
      expect(await violations(page)).toEqual([]);
      await go("allclasses-index.html");
      await eventually(shown).not.toContain("Relay");
    });

    chromiumTest("Back keeps the theme that was chosen since", async () => {
      const { page, go } = await open("index.html", { from: "server" });
      await go(MODULE);
      await page.getByRole("button", { name: /theme/i }).click();
      await page.goBack();
      await eventually(() => page.evaluate(() => document.documentElement.dataset.theme)).toBe("dark");
      // A page that the browser has kept in memory gets only this event.
      await page.evaluate(() => {
        delete document.documentElement.dataset.theme;
        dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
      });
      expect(await page.evaluate(() => document.documentElement.dataset.theme)).toBe("dark");
    });
  },
  { files: STREAMS, guides: ["guides"] },
);
