import { expect, test } from "vitest";
import { eventually, inBrowser } from "../support/browser.ts";
import { GREEK, UNLETTERED } from "../support/labels.ts";

inBrowser(
  "a site in another language, with a script and a filter of its own",
  (open) => {
    const PAGE = "α/Γονέας.html";

    test("no label of the script bypasses the table", async () => {
      const { page } = await open(PAGE);
      await page.waitForSelector("#page-sidebar li", { state: "attached" });
      await page.locator("#search-input").fill("α");
      await page.waitForSelector("#search-results a");
      await page.locator("#page-sidebar input").fill("ψψψ");
      await page.locator("#search-input").focus();
      const words = await page.evaluate(() => {
        for (const code of document.querySelectorAll("code, pre > :not(button)")) code.remove();
        const attributes = [...document.querySelectorAll("body *")].flatMap((each) =>
          ["aria-label", "title", "placeholder"].map((name) => each.getAttribute(name)),
        );
        return [document.body.textContent, ...attributes].join(" ").match(/[a-z]{2,}/gi);
      });
      expect(new Set(words)).toEqual(new Set(["GitHub", "constructor"]));
    });

    test("search finds words in a comment without spaces", async () => {
      const { page } = await open(PAGE);
      for (const query of ["給与", "税", "給与計算"]) {
        await page.locator("#search-input").fill(query);
        await eventually(() => page.locator("#search-results a b").allTextContents()).toEqual(["μισθός"]);
      }
    });

    test("an added script runs under the policy, and a badge can be hidden", async () => {
      const { page, go } = await open("α/module-summary.html", { from: "server" });
      await eventually(() => page.locator("html").getAttribute("data-added")).toBe("yes");
      const isShown = () => page.locator("#μισθός").isVisible();
      expect(await isShown()).toBe(false);
      await page.getByRole("checkbox", { name: "σπάνιο" }).check();
      await go("α/module-summary.html");
      expect(await isShown()).toBe(true);
    });
  },
  {
    files: {
      ...GREEK,
      "src/α.ts": `${GREEK["src/α.ts"]}\n/** 給与と税を計算します。\n@rare */ export function μισθός() {}`,
      "el.json": { ...UNLETTERED, rare: "σπάνιο" },
      "own.js": 'document.documentElement.dataset.added = "yes";',
    },
    inputs: [],
    guides: ["οδηγοί"],
    locale: "el.json",
    tag: ["rare:badge"],
    readerFilter: ["rare:off"],
    addScript: ["own.js"],
  },
);
