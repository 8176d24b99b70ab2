import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { expect, test, vi } from "vitest";
import { compare } from "../../src/support/collections.ts";
import { CODES } from "../../src/support/diagnostic.ts";
import { command, folder, readFiles, REPOSITORY } from "../support/folder.ts";
import { generate, quickCommand } from "../support/generate.ts";

const manual = readFileSync(join(REPOSITORY, "docs/checks.md"), "utf8");
/** The cells of the manual's rows that start with a code. */
const rows = manual
  .split("\n")
  .filter((line) => /^\| `[a-z]/.test(line))
  .map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  )
  .map(([code, ...cells]) => ({ code: code.slice(1, -1), cells }));

const check = (files, options) => generate({ cwd: folder(files), inputs: ["src"], check: true, ...options });

test("the manual has every code, with an example and a cure", () => {
  expect(rows.map(({ code }) => code).sort()).toEqual(Object.keys(CODES).sort());
  expect(rows.filter(({ cells }) => cells.length < 2 || cells.includes(""))).toEqual([]);
});

test("each comment in the manual gives its code, which is in the group that it says", async () => {
  const examples = rows.filter(({ code }) => !["warning", "error"].includes(CODES[code]));
  const files = { "src/one/cart.ts": "export class Cart {}", "src/two/cart.ts": "export class Cart {}" };
  for (const { code, cells } of examples) {
    const example = cells[1].split("`")[1];
    if (cells[1].includes("[guide]"))
      files[`book/${code}.md`] = cells[1].includes("at the top") ? `---\n${example}\n---` : example;
    else
      files[`src/${code}.ts`] =
        `export {};\n/** ${example} */\nexport function add(count: number): number { return count; }`;
  }
  const { diagnostics } = await check(files, { doclint: ["all"], guides: ["book"] });
  for (const { code, cells } of examples) {
    expect(cells[0]).toBe(CODES[code]);
    expect(diagnostics.filter(({ file }) => parse(file).name === code).map((each) => each.code)).toContain(
      code,
    );
  }
});

const FAULTY = {
  "src/a.ts": `/**
 * See {@link Gone} and {@link Lost}. <a href="javascript:go()">Go</a>
 * @owner billing
 */
export function add(count: number): void {}`,
};

test.each([
  [[], "removed-markup unknown-tag unresolved-link"],
  [["-Xdoclint"], "missing-param removed-markup unknown-tag unresolved-link"],
  [["-Xdoclint:none"], ""],
  [["-Xdoclint:none,reference"], "unresolved-link"],
  [["-Xdoclint:all,-html,-unknown-tag"], "missing-param unresolved-link"],
  [["-Xdoclint:-reference", "-Xdoclint:missing-param,-syntax"], "missing-param removed-markup"],
])("%j reports %s", async (flags, codes) => {
  const { stdout } = await quickCommand(folder(FAULTY), [
    "--check",
    "--diagnostics",
    "json",
    ...flags,
    "src",
  ]);
  expect([...new Set(JSON.parse(stdout).map(({ code }) => code))].sort(compare).join(" ")).toBe(codes);
});

test("a word that is no group or code is wrong usage", () => {
  const run = command(folder(FAULTY), ["-Xdoclint:referense", "src"]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("reference") });
});

test("--check writes nothing, and -Xmaxwarns counts what it holds back", async () => {
  const cwd = folder(FAULTY);
  const { status, stderr } = await quickCommand(cwd, ["--check", "-Xmaxwarns", "1", "-Werror", "src"]);
  expect(status).toBe(1);
  expect(stderr.match(/: warning: /g)).toHaveLength(1);
  expect(stderr).toContain("3 more not shown (1 unresolved-link, 1 removed-markup, 1 unknown-tag)");
  expect(stderr).toContain("4 warnings");
  expect(readFiles(cwd)).toEqual(FAULTY);
});

test.each(["text", "github", "json"])("the format %s is as the manual shows it", async (format) => {
  const cwd = folder({ "src/cart.ts": "/** Empties a {@link Baskt}. */\nexport class Basket {}" });
  vi.stubEnv("GITHUB_WORKSPACE", cwd);
  const run = await quickCommand(cwd, ["--check", "-quiet", "--diagnostics", format, "src"]);
  const printed = format === "text" ? run.stderr : run.stdout;
  expect(run.status).toBe(0);
  expect(printed).toContain("unresolved-link");
  expect(manual).toContain(`\n${printed}\`\`\``);
});

test("annotations start at the repository and escape their signs, and JSON is never capped", async () => {
  const root = folder({ "pkg/src/a,b.ts": FAULTY["src/a.ts"] });
  vi.stubEnv("GITHUB_WORKSPACE", root);
  const run = async (...flags) =>
    (await quickCommand(join(root, "pkg"), ["--check", "--coverage", "-Xmaxwarns", "1", ...flags, "src"]))
      .stdout;
  expect((await run("--diagnostics", "github")).match(/^::.*?line=/gm)).toEqual([
    "::warning file=pkg/src/a%2Cb.ts,line=",
  ]);
  expect(JSON.parse(await run("--diagnostics", "json"))).toHaveLength(4);
});

test("only what a reader lacks is missing", async () => {
  const source = `
    /** A shape. */
    export interface Shape {
      /** Grows it. @param by how much @return the new size */
      grow(by: number): number;
      /** Any more. */
      [key: string]: unknown;
    }
    /** A square. */
    export class Square implements Shape {
      /** @param side its length */
      constructor(side: number) {}
      grow(factor: number): number { return factor; }
      /** Saves it. */
      async save(this: Square): Promise<void> {}
      /** Lists them. @yields each corner */
      *corners(): Generator<number> {}
      /** Moves it. */
      move({ x }: { /** Across. */ x: number }): void {}
      /** Turns it. */
      turn(degrees: number): this { return this; }
      bare = 1;
      private secret = 1;
    }`;
  const { diagnostics } = await check({ "src/a.ts": source }, { doclint: ["missing"] });
  expect(diagnostics.map(({ line, message }) => `${line} ${message}`)).toEqual([
    "21 Square.turn has no @param for degrees",
    "21 Square.turn has no @return",
    "22 Square.bare has no comment",
  ]);
});
