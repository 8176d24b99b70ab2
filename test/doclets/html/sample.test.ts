import { HtmlValidate } from "html-validate";
import { expect, test } from "vitest";
import { useSample } from "../../support/sample.ts";

const sample = useSample({
  top: "Above",
  header: "Beside",
  bottom: "Below",
  baseUrl: "https://example.org/api",
});
const text = (path) => sample.site.pages[path].text;
const targets = (path, label) =>
  sample.site.pages[path].links.filter((link) => link.label === label).map(({ to }) => to);

test("every page is valid HTML", async () => {
  // Anchors are members' names, which may hold any character that HTML allows in an id.
  const rules = { "valid-id": ["error", { relaxed: true }] };
  const validator = new HtmlValidate({ root: true, extends: ["html-validate:recommended"], rules });
  const problems = [];
  for (const [path, { html }] of Object.entries(sample.site.pages)) {
    const { results } = await validator.validateString(html);
    problems.push(
      ...results.flatMap(({ messages }) => messages.map((each) => `${path} ${each.ruleId}: ${each.message}`)),
    );
  }
  expect(problems).toEqual([]);
});

test("every page but the 404 page can be reached from the overview by links alone", () => {
  const { pages, faults } = sample.site;
  const reached = new Set(["index.html"]);
  for (const path of reached) for (const { page } of pages[path].links) if (page in pages) reached.add(page);
  expect(Object.keys(pages).filter((path) => !reached.has(path))).toEqual(["404.html"]);
  expect(faults).toEqual([]);
});

test("no page has inline script or style", () => {
  for (const { html } of Object.values(sample.site.pages))
    expect(html).not.toMatch(/<script>|<style|<[^<>]* (?:on\w+|style)=/);
});

test("a type shows its relations, in words and as a diagram", () => {
  const manager = sample.site.pages["staff/manager/Manager.html"];
  expect(manager.text).toContain("All supertypes Employee, Payable");
  expect(manager.text).toContain("Overrides Employee.annualPay");
  expect(manager.text).toContain("id: string from Employee The id that appears on payslips.");
  expect(/<svg class="diagram"[^]*<\/svg>/.exec(manager.html)[0].match(/(?<=>)\w+(?=<\/text>)/g)).toEqual([
    "Payable",
    "Employee",
    "Manager",
  ]);
  expect(text("staff/employee/Employee.html")).toContain("Known subclasses Manager");
  expect(text("staff/employee/Employee.html")).toContain("Specified by Payable.grossPay");
  expect(text("pay/payable/Payable.html")).toContain("Known implementers Employee, Manager");
  expect(sample.site.pages["money/money/Money.html"].html).not.toContain("<svg");
});

test("the list of all types, the index and the help link to what they name", () => {
  expect(targets("allclasses-index.html", "Tax.Bracket")).toEqual(["pay/tax/brackets/Tax.Bracket.html"]);
  expect(text("index-all.html")).toContain(
    "raiseSalary method in Employee Raises the salary by a percentage.",
  );
  expect(targets("index-all.html", "team allowance")).toEqual(["staff/manager/Manager.html"]);
  expect(text("help-doc.html")).toContain("Tree: Classes and interfaces under what they extend.");
});

test("the coverage page has a row for each package, and a badge beside it", () => {
  expect(text("coverage.html")).toMatch(/staff (\d+) of \1 100%/);
  expect(sample.site.files["coverage.svg"]).toContain("<title>docs: 100%</title>");
});

test("hosting: .nojekyll, titles, descriptions, canonical links and a sitemap of every page", () => {
  const { files, pages } = sample.site;
  expect(files[".nojekyll"]).toBe("");
  const { html } = pages["staff/manager/Manager.html"];
  expect(html).toMatch(/<title>Manager · payroll [\d.]+<\/title>/);
  expect(html).toContain('<meta name="description" content="An employee who leads a team.">');
  expect(html).toContain('<link rel="canonical" href="https://example.org/api/staff/manager/Manager.html">');
  expect(new Set(files["sitemap.xml"].match(/(?<=<loc>https:\/\/example\.org\/api\/)[^<]+/g))).toEqual(
    new Set(Object.keys(pages).filter((path) => path !== "404.html")),
  );
});
