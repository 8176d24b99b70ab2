import { describe, expect, test } from "vitest";
import {
  chromiumTest,
  eventually,
  inBrowser,
  PHONE,
  sidewaysScroll,
  violations,
} from "../support/browser.ts";
import { KINDS_OF_PAGE } from "../support/sample.ts";

const EMPLOYEE = "staff/employee/Employee.html";
const [WHITE, NEAR_BLACK] = ["rgb(255, 255, 255)", "rgb(21, 23, 28)"];

const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

/** Presses Tab until an element has the focus. */
async function tabTo(page, locator) {
  await locator.waitFor();
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await locator.evaluate((element) => element === document.activeElement)) return;
  }
  throw new Error(`Tab does not reach ${locator}`);
}

inBrowser("reading", (open) => {
  describe.each(["file", "server"])("from a %s", (from) => {
    test("the sidebar, the breadcrumbs and the bar lead through the site", async () => {
      const { page, arrivesAt } = await open(EMPLOYEE, { from });
      const sidebar = page.locator("#page-sidebar");
      expect(await sidebar.locator("ul [aria-current=page]").textContent()).toBe("Employee");
      await sidebar.getByRole("button", { name: "Contents of pay", exact: true }).click();
      await sidebar.getByRole("link", { name: "tax", exact: true }).click();
      await arrivesAt("pay/tax/package-summary.html");
      await page.locator(".breadcrumbs").getByRole("link", { name: "pay", exact: true }).click();
      await arrivesAt("pay/package-summary.html");
      await page.locator(".bar").getByRole("link", { name: "Tree" }).click();
      await arrivesAt("overview-tree.html");
      expect(await page.textContent(".bar [aria-current=page]")).toBe("Tree");
    });

    test("a preview shows on hover and on focus, and Escape hides it", async () => {
      const { page } = await open(EMPLOYEE, { from });
      const preview = page.getByRole("tooltip");
      await page.locator(".signature").getByRole("link", { name: "Payable" }).hover();
      expect(await preview.textContent()).toBe("interface PayableAnyone whom a pay run can pay.");
      await page.mouse.move(0, 0);
      await preview.waitFor({ state: "hidden" });
      await page.locator("[data-tag=see]").getByRole("link", { name: "Manager" }).focus();
      expect(await preview.textContent()).toContain("class Manager extends Employee");
      await page.keyboard.press("Escape");
      expect(await preview.isVisible()).toBe(false);
    });

    chromiumTest("the theme switch is remembered, until it agrees with the system again", async () => {
      const { page, go } = await open("index.html", { from, colorScheme: "light" });
      await page.getByRole("button", { name: "Dark theme" }).click();
      await go(EMPLOYEE);
      expect(await background(page)).toBe(NEAR_BLACK);
      await page.getByRole("button", { name: "Dark theme", pressed: true }).click();
      expect(await background(page)).toBe(WHITE);
      await page.emulateMedia({ colorScheme: "dark" });
      expect(await background(page)).toBe(NEAR_BLACK);
    });

    test("no page scrolls sideways on a phone, or asks for anything outside the site", async () => {
      const { page, go } = await open("index.html", { from, ...PHONE });
      for (const path of KINDS_OF_PAGE) {
        await go(path);
        expect(await sidewaysScroll(page), path).toBe(0);
      }
      await page.fill("#search-input", "pay");
      await page.waitForSelector("[role=option]");
      expect(await sidewaysScroll(page)).toBe(0);
    });
  });

  chromiumTest("the theme follows the system, and the switch overrides a dark one", async () => {
    const { page } = await open("index.html", { colorScheme: "dark" });
    expect(await background(page)).toBe(NEAR_BLACK);
    await page.getByRole("button", { name: "Dark theme" }).click();
    expect(await background(page)).toBe(WHITE);
  });

  test("the outline lists each kind once, with its members, and follows the reader", async () => {
    const { page, arrivesAt } = await open(EMPLOYEE);
    const outline = page.locator("#page-outline");
    expect(await outline.locator("> ul > li > a").allTextContents()).toEqual([
      "Hierarchy",
      "Constructors",
      "Properties",
      "Accessors",
      "Methods",
      "Uses",
    ]);
    expect(await outline.locator("li:has(> [title=Methods]) li").allTextContents()).toEqual([
      "annualPay",
      "grossPay",
      "raiseSalary",
      "getSalary",
    ]);
    await outline.getByRole("link", { name: "raiseSalary" }).click();
    await arrivesAt(`${EMPLOYEE}#raiseSalary`);
    await eventually(() => outline.locator("[aria-current]").textContent()).toBe("raiseSalary");
  });

  test("a member's heading is its permalink, and lands clear of the bar", async () => {
    const { page, arrivesAt } = await open(EMPLOYEE);
    await page.click("#grossPay .permalink");
    await arrivesAt(`${EMPLOYEE}#grossPay`);
    const [bar, member] = [
      await page.locator(".masthead").boundingBox(),
      await page.locator(":target").boundingBox(),
    ];
    expect(member.y - bar.height).toBeGreaterThanOrEqual(0);
    expect(member.y - bar.height).toBeLessThan(40);
  });

  test("the preview of a function with overloads says that it shows one of them", async () => {
    const { page } = await open(EMPLOYEE);
    await page.locator(".summary").getByRole("link", { name: "raiseSalary", exact: true }).hover();
    expect(await page.getByRole("tooltip").textContent()).toContain(
      "(percent: number): Money (1 of 2 overloads)",
    );
  });

  chromiumTest("the copy buttons copy just the code", async () => {
    const { page } = await open(EMPLOYEE, {
      from: "server",
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const copied = async (frame) => {
      await page.locator(frame).first().hover();
      await page.locator(frame).first().getByRole("button").click();
      await page.locator(frame).first().getByRole("button", { name: "Copied" }).waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    expect(await copied(".import")).toBe('import { Employee } from "payroll"');
    expect(await copied(".signature")).toBe("class Employee implements Payable");
    expect(await copied(".copyable:has(> .example)")).toMatch(
      /^import .*\n\nconst analyst[^]*\$4,200\.00"\n?$/,
    );
  });

  test("on a phone the menu holds the bar's links and the sidebar", async () => {
    const { page, arrivesAt } = await open(EMPLOYEE, PHONE);
    const sidebar = page.locator("#page-sidebar");
    expect(await sidebar.isVisible()).toBe(false);
    await page.getByRole("button", { name: "Menu" }).click();
    expect(await sidebar.getByRole("link", { name: "Deprecated" }).isVisible()).toBe(true);
    await page.keyboard.press("Escape");
    expect(await sidebar.isVisible()).toBe(false);
    await page.keyboard.press("Enter");
    await sidebar.getByRole("link", { name: "Manager" }).click();
    await arrivesAt("staff/manager/Manager.html");
  });

  test("the keyboard alone skips to the content, opens the sidebar and switches the theme", async () => {
    const { page, go, arrivesAt } = await open(EMPLOYEE, { colorScheme: "light" });
    for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
    expect(await page.locator("main :focus").textContent()).toBe("payroll");

    await go("index.html");
    await tabTo(page, page.getByRole("button", { name: "Dark theme" }));
    await page.keyboard.press("Space");
    expect(await background(page)).toBe(NEAR_BLACK);
    await tabTo(page, page.getByRole("button", { name: "Contents of staff" }));
    await page.keyboard.press("Enter");
    await tabTo(page, page.locator("#page-sidebar").getByRole("link", { name: "Roster" }));
    await page.keyboard.press("Enter");
    await arrivesAt("staff/roster/Roster.html");
  });

  chromiumTest("without JavaScript, links lead everywhere and no dead control shows", async () => {
    const { page, arrivesAt } = await open("index.html", {
      withScript: false,
      colorScheme: "dark",
      ...PHONE,
    });
    expect(await page.locator("button:visible, input:visible").count()).toBe(0);
    expect((await page.locator(".brand").boundingBox()).width).toBeGreaterThan(100);
    expect(await background(page)).toBe(NEAR_BLACK);
    await page.locator(".summary").getByRole("link", { name: "staff" }).click();
    await page.locator(".summary").getByRole("link", { name: "Employee", exact: true }).first().click();
    await arrivesAt(EMPLOYEE);
    expect(await page.getByText("Raises the salary by a fixed amount.").isVisible()).toBe(true);
    expect(await sidewaysScroll(page)).toBe(0);
    await page.getByRole("link", { name: "Index" }).click();
    await arrivesAt("index-all.html");
  });

  chromiumTest("print is dark on white, without the navigation", async () => {
    const { page } = await open(EMPLOYEE, { colorScheme: "dark" });
    await page.emulateMedia({ media: "print" });
    expect(await background(page)).toBe(WHITE);
    expect(await page.locator(":is(.bar, #page-sidebar, #page-outline, .copy):visible").count()).toBe(0);
    expect(await page.isVisible("h1")).toBe(true);
  });
});

const LARGE = {
  "src/kit.ts": `
    ${Array.from({ length: 41 }, (_, n) => `export function f${n}() {}`).join("\n")}
    export type Wide = { ${Array.from({ length: 20 }, (_, n) => `property${n}: Part`).join("; ")} }[];
    /** A card, made with \`Part\`. */
    export function Card(props: { /** Its title. */ title: string; /** Its width. */ aVeryLongNameOfAWidth?: number }) {}
    export class Part { first() {} /** @deprecated */ aged() {} }
    export class Piece extends Part { last() {} }`,
};

inBrowser(
  "a large module",
  (open) => {
    test("an old anchor lands on the row that leads to the page", async () => {
      const { page, arrivesAt } = await open("kit/module-summary.html#f7", { from: "file" });
      await page.locator("tr:has(:target) a").click();
      await arrivesAt("kit/f7.html");
    });

    chromiumTest("a long type is folded until asked for, and whole without script", async () => {
      const height = async (page) => (await page.locator(".long").boundingBox()).height;
      const { page } = await open("kit/Wide.html");
      const folded = await height(page);
      expect(await violations(page)).toEqual([]);
      await page.getByRole("button", { name: "Show all 22 lines" }).click();
      expect(await height(page)).toBeGreaterThan(2 * folded);
      expect(await height((await open("kit/Wide.html", { javaScriptEnabled: false })).page)).toBeGreaterThan(
        2 * folded,
      );
    });

    test("the outline has the order of the tables, with inherited members", async () => {
      const { page } = await open("kit/Piece.html");
      await page.waitForSelector("#page-outline li");
      expect(await page.locator("#page-outline ul ul a").allTextContents()).toEqual([
        "last",
        "first",
        "aged",
      ]);
    });

    test("props fit a phone, and a linked code span has a preview", async () => {
      const { page } = await open("kit/Card.html", PHONE);
      expect(await sidewaysScroll(page)).toBe(0);
      expect(await violations(page)).toEqual([]);
      await page.locator(".prose").getByRole("link", { name: "Part" }).focus();
      expect(await page.getByRole("tooltip").textContent()).toBe("class Part");
    });
  },
  { files: LARGE },
);

inBrowser(
  "TypeDoc's addresses",
  (open) => {
    test.each([
      ["classes/Cart.html", "a/Cart.html"],
      ["classes/Cart.html#additem-1", "a/Cart.html#addItem"],
    ])("%s leads to %s", async (old, now) => {
      const { page, go, arrivesAt } = await open("index.html", { from: "server" });
      await go(old);
      await arrivesAt(now);
      expect(await page.textContent("h1")).toContain("Cart");
    });
  },
  { files: { "src/a.ts": "export class Cart { addItem() {} }" }, doclet: ["html", "typedoc-redirects"] },
);
