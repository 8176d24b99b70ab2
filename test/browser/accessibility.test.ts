import { expect, test } from "vitest";
import { inBrowser, PHONE, violations } from "../support/browser.ts";
import { KINDS_OF_PAGE } from "../support/sample.ts";

const FRAMING = {
  top: 'A preview of the <a href="https://example.org/next">next release</a>',
  header: "<b>Internal</b>",
  bottom: 'Under the <a href="https://example.org/licence">licence</a> of the project',
};

/** One tab serves many pages, as opening a tab costs more than checking one. */
const MANY_PAGES = { timeout: 300_000 };

inBrowser(
  "accessibility",
  (open) => {
    test("every kind of page", MANY_PAGES, async () => {
      const { page, go } = await open("index.html");
      const found = [];
      for (const path of KINDS_OF_PAGE) {
        await go(path);
        found.push(...(await violations(page)));
      }
      expect(found).toEqual([]);
    });

    test("with search open, with hits and without", async () => {
      const { page } = await open("help-doc.html");
      for (const [query, sign] of Object.entries({
        e: "[role=option]",
        qzxjvkwq: ":text('Nothing found')",
      })) {
        await page.fill("#search-input", query);
        await page.waitForSelector(sign);
        expect(await violations(page)).toEqual([]);
      }
    });

    test("with a preview open", async () => {
      const { page } = await open("staff/manager/Manager.html");
      await page.locator(".signature a").first().hover();
      await page.getByRole("tooltip").waitFor();
      expect(await violations(page)).toEqual([]);
    });

    test("on a phone, with the menu shut and open", async () => {
      const { page } = await open("staff/employee/Employee.html", PHONE);
      expect(await violations(page)).toEqual([]);
      await page.getByRole("button", { name: "Menu" }).click();
      expect(await violations(page)).toEqual([]);
    });
  },
  FRAMING,
);
