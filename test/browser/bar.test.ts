import { describe, expect, test } from "vitest";
import { eventually, inBrowser, PHONE, sidewaysScroll, SUB_PATH, violations } from "../support/browser.ts";
import { RIGGING } from "../support/rigging.ts";

const HITS = "#search-results [role=option]";
const MISSING = { from: "server", isMissing: true };

async function found(page, query) {
  if (query) await page.fill("#search-input", query);
  await page.waitForSelector(HITS);
  const hits = await page.locator(HITS).all();
  return Promise.all(
    hits.map((hit) =>
      hit
        .locator("> :is(code, small)")
        .allTextContents()
        .then((all) => all.join(": ")),
    ),
  );
}

inBrowser(
  "the bar",
  (open) => {
    describe("search", () => {
      test("puts the main entry point first, and what is deprecated last unless it is named", async () => {
        const { page } = await open("index.html");
        const hits = await found(page, "tie");
        expect(hits.slice(0, 3)).toEqual([
          "tie: function in rig",
          "tie: function in rig/classic",
          "TieOptions: interface in rig",
        ]);
        expect(hits[4]).toBe("tied: function in rig");
        expect((await found(page, "tied"))[0]).toBe("tied: function in rig");
      });

      test("is narrowed by a kind that is typed, clicked or reached by keyboard", async () => {
        const { page } = await open("index.html");
        const onlyInterface = ["TieOptions: interface in rig"];
        expect(await found(page, "interf:tie")).toEqual(onlyInterface);
        expect(await found(page, "class:")).toEqual(["Line: class in rig", "Sheet: class in rig"]);
        await found(page, "tie");
        await page.getByRole("button", { name: "interface 1" }).click();
        expect(await found(page)).toEqual(onlyInterface);
        expect(await page.inputValue("#search-input")).toBe("interface: tie");
        for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
        expect(await page.inputValue("#search-input")).toBe("tie");
        expect((await found(page)).length).toBeGreaterThan(1);
      });

      test("is accessible on a phone, when narrowed", async () => {
        const { page } = await open("index.html", PHONE);
        await found(page, "function: tie");
        expect(await violations(page)).toEqual([]);
        expect(await sidewaysScroll(page)).toBe(0);
      });
    });

    test.each([
      ["from a file", {}],
      ["from a server", { from: "server" }],
      ["on a phone", PHONE],
      ["on a phone without script", { ...PHONE, withScript: false }],
    ])("shows the logo and the links %s", async (_, options) => {
      const { page } = await open("new/Sheet.html", options);
      expect(await page.locator(".brand img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
      const menu = page.getByRole("button", { name: "Menu" });
      if (await menu.isVisible()) await menu.click();
      const address = (name) => page.getByRole("link", { name }).getAttribute("href");
      expect(await address("Blog")).toBe("https://example.org/blog");
      expect(await address("GitHub")).toBe("https://github.com/sailor/rig");
      expect(await violations(page)).toEqual([]);
      expect(await sidewaysScroll(page)).toBe(0);
    });

    describe("the 404 page", () => {
      const suggested = (page) => page.locator("#page-suggestions a");

      test("suggests the name in the address at any depth, and searches for another", async () => {
        const { page, arrivesAt } = await open("far/down/below/Sheet.html#trim", MISSING);
        expect(await suggested(page).first().locator("code").textContent()).toBe("Sheet.trim");
        await page.getByLabel("Search for it").fill("coil");
        await page.keyboard.press("Enter");
        await arrivesAt("new/Line.html#coil");
      });

      test("has a working bar and sidebar, and takes any address", async () => {
        const { page, arrivesAt } = await open("a/b/%3Cimg%20src=x%3E.html#%E0%A4", MISSING);
        await eventually(() => page.textContent("#page-suggestions p")).toBe("Nothing found.");
        expect((await found(page, "Sheet"))[0]).toBe("Sheet: class in rig");
        await page.locator("#page-sidebar").getByRole("link", { name: "Line" }).click();
        await arrivesAt("new/Line.html");
      });

      test.each([true, false])("is accessible on a phone; with script: %s", async (withScript) => {
        const { page, arrivesAt } = await open("old/tie.html", { ...MISSING, ...PHONE, withScript });
        if (withScript) await suggested(page).first().waitFor();
        expect(await violations(page)).toEqual([]);
        expect(await sidewaysScroll(page)).toBe(0);
        await page.locator("main").getByRole("link", { name: "overview" }).click();
        await arrivesAt("index.html");
      });
    });
  },
  {
    files: RIGGING,
    logo: "logo.svg",
    favicon: "logo.svg",
    navLink: [["Blog", "https://example.org/blog"]],
    baseUrl: `https://example.org${SUB_PATH}`,
  },
);
