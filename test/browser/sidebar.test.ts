import { describe, expect, test } from "vitest";
import { eventually, inBrowser, PHONE, sidewaysScroll, violations } from "../support/browser.ts";
import { RIGGING } from "../support/rigging.ts";

const LONG_NAME = "untieEverythingThatWasEverTiedToTheStarboardCleat";

const link = (page, name) => page.locator("#page-sidebar").getByRole("link", { name, exact: true });
const current = (page) => page.locator("#page-sidebar .branch [aria-current]");
const filter = (page) => page.getByRole("searchbox", { name: "Filter names" });
const names = (page) => page.locator("#page-sidebar .branch a:visible");

inBrowser(
  "the sidebar",
  (open) => {
    describe.each(["file", "server"])("from a %s", (from) => {
      test("opens on the main entry point, and stays in the branch that the reader chose", async () => {
        const { page, go } = await open("index.html", { from });
        await link(page, "Sheet").waitFor();
        expect(await page.locator("#page-sidebar .heading").allTextContents()).toEqual([
          "Knots 1",
          "Classes 2",
          "Interfaces 1",
          "Functions 2",
        ]);
        await go("new/Line.html");
        expect(await current(page).getAttribute("data-trail")).toBe("rig/new\nClasses\nLine");
        await go("index.html");
        await link(page, "Sheet").click();
        expect(await current(page).getAttribute("data-trail")).toBe("rig\nClasses\nSheet");
      });

      test("the filter puts an equal name first, and Enter opens it", async () => {
        const { page } = await open("index.html", { from });
        await filter(page).fill("tie");
        expect(await names(page).allTextContents()).toEqual([
          "tie rig",
          "tie rig/classic",
          "TieOptions rig",
          `${LONG_NAME} rig`,
          "tied rig",
        ]);
        await filter(page).fill("classic tie");
        await page.keyboard.press("Enter");
        await page.waitForURL(/classic\//);
        await eventually(() => current(page).getAttribute("data-trail")).toBe("rig/classic\ntie");
      });
    });

    test("the filter says when nothing matches, takes any text, and Escape brings the tree back", async () => {
      const { page } = await open("index.html");
      await filter(page).fill("<b>[(*");
      expect(await page.textContent("#page-sidebar .count")).toBe("No name matches.");
      await filter(page).fill("size");
      expect(await page.textContent("#page-sidebar .count")).toMatch(/^601 more/);
      await page.keyboard.press("Escape");
      expect(await link(page, "Sheet").isVisible()).toBe(true);
    });

    test("a name has the mark of its kind, is dimmed if deprecated, and is never cut off", async () => {
      const { page } = await open("index.html");
      const letter = (name) =>
        link(page, name)
          .locator(".mark")
          .evaluate((mark) => getComputedStyle(mark, "::before").content);
      const colour = (name) =>
        link(page, name)
          .getByText(name)
          .evaluate((text) => getComputedStyle(text).color);
      expect([await letter("Sheet"), await letter("tie")]).toEqual(['"C"', '"F"']);
      expect(await colour("tied")).not.toBe(await colour("tie"));
      expect(await link(page, LONG_NAME).evaluate((a) => a.scrollWidth - a.clientWidth)).toBe(0);
    });

    test("a long list is built in parts around the reader, and a followed link stays under the pointer", async () => {
      const { page } = await open("index.html");
      await filter(page).fill("size450");
      await page.keyboard.press("Enter");
      await page.waitForURL(/size450/);
      await eventually(() => current(page).textContent()).toBe("size450");
      expect(await names(page).count()).toBeLessThan(350);
      await link(page, "size445").hover();
      const before = await link(page, "size445").boundingBox();
      expect(before.y).toBeLessThan(800);
      await link(page, "size445").click();
      await eventually(() => current(page).textContent()).toBe("size445");
      expect(Math.abs((await current(page).boundingBox()).y - before.y)).toBeLessThan(2);

      await page.getByRole("button", { name: "100 more" }).click();
      expect(await page.locator(":focus").textContent()).toBe("size600");
      await page.getByRole("button", { name: "300 earlier" }).click();
      expect(
        await names(page)
          .filter({ hasText: /^size\d/ })
          .count(),
      ).toBe(700);
    });

    test.each([
      ["wide", {}],
      ["narrow", PHONE],
    ])("is accessible on a %s screen, filtered or not", async (width, options) => {
      const { page } = await open("new/Sheet.html", options);
      if (width === "narrow") await page.getByRole("button", { name: "Menu" }).click();
      expect(await violations(page)).toEqual([]);
      await filter(page).fill("tie");
      expect(await violations(page)).toEqual([]);
      expect(await sidewaysScroll(page)).toBe(0);
    });

    test("on a phone the menu opens at the reader's place, and a link closes it", async () => {
      const { page } = await open("sizes/module-summary.html", PHONE);
      const menu = page.getByRole("button", { name: "Menu" });
      await menu.click();
      await link(page, "size200").click();
      await eventually(() => current(page).textContent()).toBe("size200");
      await page.reload();
      expect(await current(page).isVisible()).toBe(false);
      await menu.click();
      await eventually(async () => (await current(page).boundingBox()).y).toBeLessThan(700);
      await current(page).click();
      await eventually(() => menu.getAttribute("aria-expanded")).toBe("false");
    });
  },
  { files: RIGGING },
);
