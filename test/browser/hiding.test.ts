import { describe, expect, test } from "vitest";
import {
  chromiumTest,
  eventually,
  inBrowser,
  PHONE,
  sidewaysScroll,
  violations,
} from "../support/browser.ts";
import { RIGGING } from "../support/rigging.ts";

const SHEET = "new/Sheet.html";

const checkbox = (page, name) => page.getByRole("checkbox", { name });
const offered = async (page) => {
  await page.waitForSelector("#page-sidebar li", { state: "attached" });
  return page.locator("#page-hiding label").allTextContents();
};
const visibleText = (page) => page.locator(".frame > :not(#page-sidebar)").allInnerTexts().then(String);

async function hideAll(page) {
  for (const name of await offered(page)) await checkbox(page, name).uncheck();
}

inBrowser(
  "hiding members",
  (open) => {
    test("a page offers only what applies to it", async () => {
      const { page, go } = await open(SHEET);
      expect(await offered(page)).toEqual(["inherited", "protected", "deprecated"]);
      await go("new/module-summary.html");
      expect(await offered(page)).toEqual(["deprecated"]);
      await go("new/Line.html");
      expect(await offered(page)).toEqual([]);
    });

    test.each([
      ["inherited", /coil/],
      ["protected", /load|Propert/],
      ["deprecated", /Hauls/],
    ])(
      "what is %s goes, with its headings and its place in the outline, and comes back",
      async (name, text) => {
        const { page } = await open(SHEET);
        await checkbox(page, name).uncheck();
        expect(await visibleText(page)).not.toMatch(text);
        expect(await visibleText(page)).toContain("Trims.");
        await checkbox(page, name).check();
        expect(await visibleText(page)).toMatch(text);
      },
    );

    describe.each(["file", "server"])("from a %s", (from) => {
      test("the choice is kept, but not on the page that lists what is deprecated", async () => {
        const { page, go } = await open("new/module-summary.html", { from });
        await checkbox(page, "deprecated").uncheck();
        await go(SHEET);
        expect(await checkbox(page, "deprecated").isChecked()).toBe(false);
        expect(await checkbox(page, "protected").isChecked()).toBe(true);
        expect(await page.isVisible("#haul")).toBe(false);
        await go("deprecated-list.html");
        expect(await visibleText(page)).toContain("Sheet.haul");
      });
    });

    test("a link to a hidden member shows it, from the same page or another", async () => {
      const { page, go } = await open(SHEET, { viewport: { width: 1440, height: 300 } });
      await hideAll(page);
      await page.locator("#trim .prose a").click();
      expect(await page.isVisible("#haul")).toBe(true);
      await go("index.html");
      await go(`${SHEET}#load`);
      await eventually(async () => (await page.locator("#load").boundingBox()).y).toBeLessThan(300);
      expect(await page.isVisible("#haul")).toBe(false);
    });

    test("is accessible on a phone, with all shown and with all hidden", async () => {
      const { page } = await open(SHEET, PHONE);
      expect(await violations(page)).toEqual([]);
      await hideAll(page);
      expect(await violations(page)).toEqual([]);
      expect(await sidewaysScroll(page)).toBe(0);
    });

    chromiumTest("without script all is shown, and nothing is offered", async () => {
      const { page } = await open(SHEET, { withScript: false });
      expect(await page.isVisible("#page-hiding")).toBe(false);
      expect(await visibleText(page)).toContain("Hauls.");
      expect(await violations(page)).toEqual([]);
    });

    test("works for the page when the browser refuses storage", async () => {
      const { page, go } = await open("index.html");
      await page.addInitScript(() => {
        for (const store of ["localStorage", "sessionStorage"])
          Object.defineProperty(globalThis, store, {
            get() {
              throw new Error("refused");
            },
          });
      });
      await go(SHEET);
      await hideAll(page);
      expect(await page.isVisible("#haul")).toBe(false);
    });
  },
  { files: RIGGING },
);
