import { join } from "node:path";
import { expect, test } from "vitest";
import { allowsBreaking, compareVersions } from "../../src/support/semver.ts";
import { folder, readFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { compared, modelOf, release } from "../support/releases.ts";
import { readSite } from "../support/site.ts";

const GUARD = { check: true, checkVersion: true };

test("versions are ordered by precedence", () => {
  const order = "1.0.0-2 1.0.0-10 1.0.0-a 1.0.0-a.1 1.0.0-a.b 1.0.0-b 1.0.0 1.2.0 1.10.0".split(" ");
  expect(order.toReversed().sort(compareVersions)).toEqual(order);
  expect(compareVersions("1.0.0+a", "1.0.0+b")).toBe(0);
});

test.each([
  ["1.2.3", "2.0.0", true],
  ["1.2.3", "1.3.0", false],
  ["1.2.3", "1.2.3", false],
  ["0.2.3", "0.3.0", true],
  ["0.2.3", "0.2.4", false],
  ["0.0.3", "0.0.4", true],
  ["1.2.3", "2.0.0-rc.1", true],
  ["1.2.3", "1.3.0-rc.1", false],
  ["2.0.0-rc.1", "2.0.0-rc.2", true],
  ["2.0.0", "1.0.0", false],
])("from %s to %s, breaking is allowed: %s", (earlier, version, isAllowed) => {
  expect(allowsBreaking(earlier, version)).toBe(isAllowed);
});

test("a breaking change that the version does not allow is an error, unless it was unstable", async () => {
  const earlier = await modelOf(
    release("1.0.0", "export function f() {} export const gone = 1;\n/** @beta */ export class B { m() {} }"),
  );
  const code = "export class B {}\nexport function f(x: 1) {}";
  const { exitCode, diagnostics, cwd } = await compared(earlier, release("1.1.0", code), GUARD);
  expect(exitCode).toBe(1);
  expect(diagnostics).toMatchObject([
    {
      file: join(cwd, "package.json"),
      message: "gone was removed from lib; after lib 1.0.0 that needs 2.0.0, not 1.1.0",
    },
    { code: "breaking-change", file: join(cwd, "src/index.ts"), line: 2 },
  ]);
  expect((await compared(earlier, release("2.0.0", code), GUARD)).diagnostics).toEqual([]);
});

test("a type that stable code takes is held to the version, even if unstable code takes it too", async () => {
  const code = (members) =>
    `interface O { ${members} }\n/** @beta */ export function a(o: O) {}\nexport function b(o: O) {}`;
  const { diagnostics } = await compared(
    release("1.0.0", code("x: 1")),
    release("1.0.1", code("x: 1; y: 2")),
    GUARD,
  );
  expect(diagnostics).toMatchObject([{ code: "breaking-change", line: 1 }]);
});

test("each package of a monorepo has its own version", async () => {
  const monorepo = (versions, code) => ({
    "package.json": { name: "all", private: true, workspaces: ["packages/*"] },
    ...Object.fromEntries(
      Object.entries(versions).flatMap(([name, version]) =>
        Object.entries(release(version, code, { name })).map(([path, text]) => [
          `packages/${name}/${path}`,
          text,
        ]),
      ),
    ),
  });
  const { diagnostics, lines, cwd } = await compared(
    monorepo({ a: "1.0.0", b: "1.0.0", c: "1.0.0" }, "export const x = 1, y = 2;"),
    monorepo({ a: "2.0.0", b: "1.0.1", d: "1.0.0" }, "export const x = 1;"),
    GUARD,
  );
  expect(lines).toEqual([
    "breaking removed y",
    "breaking removed y",
    "compatible added d",
    "breaking removed c",
  ]);
  expect(diagnostics).toMatchObject([{ file: join(cwd, "packages/b/package.json") }]);
});

test("what an option hides is not called breaking, and cannot be guarded", async () => {
  const options = { check: true, nodeprecated: true };
  const earlier = await modelOf(release("1.0.0", "export const a = 1, b = 2;"), { nodeprecated: true });
  const later = release("1.0.1", "export const a = 1;\n/** @deprecated */ export const b = 2;");
  expect((await compared(earlier, later, options)).lines).toEqual(["review removed b"]);
  expect((await compared(earlier, later, { ...options, ...GUARD })).diagnostics[0].message).toContain(
    "whole API",
  );
});

test("what cannot be compared gets a clear message", async () => {
  const files = release("1.0.0", "export const x = 1;");
  const compare = await modelOf(files);
  const messageOf = async (changed, options) =>
    (await generate({ cwd: folder({ ...files, ...changed }), ...GUARD, ...options })).diagnostics[0].message;
  expect(await messageOf({}, { compare, visibility: "public" })).toContain(
    "made with -protected and this run with -public",
  );
  expect(await messageOf(release("1.0.0", {}, { name: "other" }), { compare })).toContain("it documents lib");
  expect(await messageOf(release("next", {}), { compare })).toContain("needs versions such as 1.2.3");
  expect(await messageOf({}, {})).toContain("give --compare or --versioned");
});

test("both doclets list the changes, and keep users' text as text", async () => {
  const { cwd, diagnostics } = await compared(
    release("1.0.0", "export function f(a: '<b>') {} export const gone = 1; export function old() {}"),
    release(
      "2.0.0",
      "export function f(a: '<b>', b: 2) {} export class Fresh {}\n/** @deprecated Use `<i>`. */ export function old() {}",
    ),
    { doclet: ["html", "markdown"] },
  );
  expect(diagnostics).toEqual([]);
  expect(readSite(join(cwd, "docs")).faults).toEqual([]);
  const files = readFiles(join(cwd, "docs"));
  expect(files["changes.html"]).toContain("<ins>, b: 2</ins>");
  expect(files["changes.html"]).not.toMatch(/<[bi]>/);
  expect(files["index/Fresh.html"]).toContain('data-badge="new"');
  expect(files["index/module-summary.html"]).toContain('data-badge="changed"');
  expect(files["changes.md"]).toMatchInlineSnapshot(`
    "# Changes

    ## lib 1.0.0 to 2.0.0

    4 changes: 2 breaking, 0 to review and 2 compatible.

    ### Removed

    - \`gone\` (**breaking**)

    ### Changed

    - \`f\` (**breaking**): The parameter b is new and required.

      \`\`\`diff
      - function f(a: '<b>'): void
      + function f(a: '<b>', b: 2): void
      \`\`\`

    ### Added

    - \`Fresh\`

    ### Deprecated

    - \`old\`: Use &lt;i>.

      \`\`\`ts
      function old(): void
      \`\`\`
    "
  `);
});
