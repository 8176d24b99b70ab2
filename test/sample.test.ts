import { join } from "node:path";
import { expect, test } from "vitest";
import { command, folder, REPOSITORY } from "./support/folder.ts";
import { generate } from "./support/generate.ts";
import { readSite } from "./support/site.ts";

test("the sample project builds without a warning or a dead link", () => {
  const out = folder();
  const run = command(join(REPOSITORY, "sample-project"), [
    "-d",
    out,
    "-author",
    "-use",
    "-linksource",
    "--check-examples",
    "--guides",
    "guides",
    "src",
  ]);
  expect(run).toMatchObject({ status: 0, stderr: "" });
  const site = readSite(out);
  expect(site.faults).toEqual([]);
  expect(site.pages["staff/employee/Employee.html"].text).toContain("class Employee implements Payable");
});

test("the sample project passes its version guard", async () => {
  const cwd = join(REPOSITORY, "sample-project");
  const { diagnostics } = await generate({
    cwd,
    inputs: ["src"],
    check: true,
    compare: "released/api.json",
    checkVersion: true,
  });
  expect(diagnostics).toEqual([]);
});
