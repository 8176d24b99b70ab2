import { expect, test } from "vitest";
import { chromiumTest, inBrowser, sidewaysScroll, TOUCH, violations } from "../support/browser.ts";
import { STREAMS } from "../support/streams.ts";

/** The words of an element that are spread over two lines. A capital starts a word. */
const brokenWords = (locator) =>
  locator.evaluate((element) => {
    const [walker, broken] = [document.createTreeWalker(element, NodeFilter.SHOW_TEXT), []];
    while (walker.nextNode())
      for (const { 0: word, index } of walker.currentNode.data.matchAll(/[A-Z]?[a-z]+/g)) {
        const range = new Range();
        range.setStart(walker.currentNode, index);
        range.setEnd(walker.currentNode, index + word.length);
        if (new Set([...range.getClientRects()].map(({ y }) => y)).size > 1) broken.push(word);
      }
    return broken;
  });

inBrowser(
  "by touch",
  (open) => {
    test("a copy button covers no code, and none is there unseen", async () => {
      const { page } = await open("index/Subject.html", TOUCH);
      const button = await page.locator(".copyable:has(> .example) .copy").boundingBox();
      const code = await page.locator(".example code").boundingBox();
      expect(button.y).toBeGreaterThanOrEqual(code.y + code.height);
      const unseen = await page
        .locator(".copy")
        .evaluateAll(
          (all) =>
            all.filter((each) => each.checkVisibility() && !each.checkVisibility({ opacityProperty: true }))
              .length,
        );
      expect(unseen).toBe(0);
      expect(await violations(page)).toEqual([]);
    });

    chromiumTest("a link in a signature takes its tap", async () => {
      const { page, arrivesAt } = await open("index/Subject.html", TOUCH);
      await page.locator(".signature a").first().tap();
      await arrivesAt("index/Source.html");
      expect(await page.title()).toMatch(/^Source/);
    });

    test("the form of an import cannot be copied", async () => {
      const { page } = await open("index/module-summary.html", TOUCH);
      expect(await page.locator(".import").first().textContent()).toContain("{ … }");
      expect(await page.locator(".import").first().locator(".copy").count()).toBe(0);
    });

    test("titles and the types of options break between words", async () => {
      const { page, go } = await open("index/ConnectableObservableSubscriptionLoggable.html", TOUCH);
      expect(await brokenWords(page.locator("h1"))).toEqual([]);
      await go("index/module-summary.html");
      expect(await brokenWords(page.locator(".props"))).toEqual([]);
      expect(await sidewaysScroll(page)).toBe(0);
      expect(await violations(page)).toEqual([]);
    });
  },
  { files: STREAMS },
);
