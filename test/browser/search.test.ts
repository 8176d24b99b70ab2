import { describe, expect, test } from "vitest";
import { chromiumTest, eventually, inBrowser, violations } from "../support/browser.ts";
import { STREAMS } from "../support/streams.ts";

const HITS = "#search-results [role=option]";

async function namesFound(page, query) {
  await page.fill("#search-input", query);
  await page.waitForSelector(HITS);
  return page.locator(`${HITS} > code`).allTextContents();
}

inBrowser("search", (open) => {
  test("finds names in every way", async () => {
    const { page } = await open("index.html");
    const firstHits = {
      Rost: "Roster",
      uplicateId: "DuplicateIdError",
      DIE: "DuplicateIdError",
      rS: "Employee.raiseSalary",
      "Manager#annualPay": "Manager.annualPay",
      "Employee.annualPay": "Employee.annualPay",
      "Employee#raiseSalary(number)": "Employee.raiseSalary",
      "run.total": "total",
      Mangaer: "Manager",
      Employe3: "Employee",
      Paylip: "Payslip",
      "leads a team": "Manager",
      "team allowance": "team allowance",
    };
    const found = {};
    for (const query of Object.keys(firstHits)) [found[query]] = await namesFound(page, query);
    expect(found).toEqual(firstHits);
  });

  test("puts an exact name first, and tells its case", async () => {
    const { page } = await open("index.html");
    expect((await namesFound(page, "salary")).slice(0, 2)).toEqual([
      "Employee.salary",
      "Employee.raiseSalary",
    ]);
    expect((await namesFound(page, "Money")).slice(0, 2)).toEqual(["Money", "money"]);
    expect((await namesFound(page, "money")).slice(0, 2)).toEqual(["money", "Money"]);
  });

  test("marks what is deprecated or beta", async () => {
    const { page } = await open("index.html");
    for (const [query, badge] of Object.entries({ getSalary: "deprecated", "Manager.team": "beta" })) {
      await namesFound(page, query);
      expect(await page.locator(HITS).first().locator(".badge").textContent()).toBe(badge);
    }
  });

  test("says when nothing is found, and takes any text", async () => {
    const { page } = await open("index.html");
    for (const query of ["qzxjvkwq", "<img src=x>", "*[(\\"]) {
      await page.fill("#search-input", query);
      await eventually(() => page.getByRole("status").textContent()).toBe("Nothing found.");
      await page.keyboard.press("ArrowDown");
      await page.keyboard.press("Enter");
    }
    expect(page.url()).toMatch(/index\.html$/);
  });

  describe.each(["file", "server"])("from a %s", (from) => {
    chromiumTest("loads the index on first use, and once", async () => {
      const { page, requests } = await open("staff/employee/Employee.html", { from });
      const loads = () => requests.filter((path) => path.endsWith("search-index.js"));
      await page.waitForSelector("#page-sidebar li");
      expect(loads()).toEqual([]);
      await namesFound(page, "pay");
      await namesFound(page, "tax");
      expect(loads()).toEqual(["resource-files/search-index.js"]);
    });

    test("slash, a name and Enter open the first hit", async () => {
      const { page, arrivesAt } = await open("pay/tax/package-summary.html", { from });
      await page.keyboard.type("/raiseSalary");
      await page.keyboard.press("Enter");
      await arrivesAt("staff/employee/Employee.html#raiseSalary");
      expect(await page.locator(":target .permalink").textContent()).toBe("raiseSalary");
    });

    test("a click opens a hit", async () => {
      const { page, arrivesAt } = await open("index.html", { from });
      await namesFound(page, "Roster");
      await page.locator(HITS).first().click();
      await arrivesAt("staff/roster/Roster.html");
      expect(await page.title()).toMatch(/^Roster/);
    });
  });

  test("Ctrl-K focuses it, the arrows move and wrap, and Escape closes it", async () => {
    const { page, arrivesAt } = await open("index.html");
    const selected = () => page.locator(`${HITS}[aria-selected=true] > code`).textContent();
    await page.keyboard.press("Control+k");
    await page.keyboard.type("annualPay");
    await page.waitForSelector(HITS);
    const names = await page.locator(`${HITS} > code`).allTextContents();
    expect(names).toEqual(["Employee.annualPay", "Manager.annualPay"]);
    await page.keyboard.press("ArrowUp");
    expect(await selected()).toBe(names[1]);
    await page.keyboard.press("ArrowDown");
    expect(await selected()).toBe(names[0]);

    await page.keyboard.press("Escape");
    expect(await page.isVisible("#search-results")).toBe(false);
    for (const key of ["/", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await arrivesAt("staff/manager/Manager.html#annualPay");
  });

  test("Escape gives the keyboard its place back", async () => {
    const { page } = await open("staff/employee/Employee.html");
    await page.focus("#grossPay .permalink");
    await page.keyboard.type("/pay");
    await page.keyboard.press("Escape");
    expect(
      await page.locator("#grossPay .permalink").evaluate((link) => link === document.activeElement),
    ).toBe(true);
  });
});

inBrowser(
  "search through types and import paths",
  (open) => {
    const firstHit = async (page, query) => {
      await namesFound(page, query);
      return page.locator(HITS).first().getAttribute("href");
    };

    test("finds what a type inherits, and a name by any path that imports it", async () => {
      const { page } = await open("index.html");
      const firstHits = {
        "Subject#subscribe": "index/Source.html#subscribe",
        "Subject.subscribe": "index/Source.html#subscribe",
        "s.parseDate()": "index/module-summary.html#parseDate",
        "anyAlias.parseDate": "index/module-summary.html#parseDate",
        "anyAlias.coerce.number": "index/coerce.html#number",
      };
      const found = {};
      for (const query of Object.keys(firstHits)) found[query] = await firstHit(page, query);
      expect(found).toEqual(firstHits);
    });

    test.each(["number", "Source.read"])("the hits of %s can be told apart", async (query) => {
      const { page } = await open("index.html");
      await namesFound(page, query);
      const labels = await page
        .locator(HITS)
        .evaluateAll((hits) =>
          hits.slice(0, 2).map((hit) => hit.textContent.replace(/Checks|Coerces|Reads(?: on)?/, "")),
        );
      expect(new Set(labels).size).toBe(2);
    });

    test("finds functions by type, with an index that loads on first use", async () => {
      const { page, requests } = await open("index.html");
      await namesFound(page, "date");
      expect(requests).not.toContain("resource-files/types.js");
      expect(await namesFound(page, "string -> Date")).toEqual(["parseDate"]);
      expect(await namesFound(page, "Date ->")).toEqual(["formatDate"]);
      expect(await firstHit(page, "string -> Subject")).toMatch(/#of-3$/);
      expect(await namesFound(page, "-> Source")).toContain("of");
      expect(await violations(page)).toEqual([]);
    });
  },
  { files: STREAMS },
);
