import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { validate } from "../../src/options/validate.ts";
import { runPipeline } from "../../src/run/pipeline.ts";
import { WatchCache } from "../../src/run/watch-cache.ts";
import { anyEdit, applyEdit } from "../support/edits.ts";
import { folder, readFiles, writeFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { POND } from "./pond.ts";

/** Builds a project as watch mode does. Each `rebuild` is checked against a cold run, and tells what it reused. */
async function watching(files, options = {}) {
  const cwd = folder(files);
  const settings = { cwd, doclet: ["html", "json"], doclint: ["all"], ...options };
  const keep = new WatchCache();
  onTestFinished(() => keep.session?.close());
  const build = () => runPipeline(() => ({ ...validate(settings, "generate"), watch: true }), { keep });
  const logs = () => [...keep.libraries.values()].map(({ log }) => log);
  const contents = () => new Map([...keep.written].map(([path, { content }]) => [path, content]));
  await build();

  const rebuild = async (edited) => {
    const [before, pages] = [logs(), contents()];
    keep.refresh(edited);
    const { diagnostics, exitCode } = await build();
    rmSync(join(cwd, "cold"), { recursive: true, force: true });
    const cold = await generate({ ...settings, outDir: "cold" });
    expect({ diagnostics, exitCode }).toEqual({ diagnostics: cold.diagnostics, exitCode: cold.exitCode });
    if (cold.files.length > 0) expect(readFiles(join(cwd, "docs"))).toEqual(readFiles(join(cwd, "cold")));
    const made = [...contents()].filter(
      ([path, content]) => path.endsWith(".html") && pages.get(path) !== content,
    );
    return {
      isRevised: logs().map((log) => before.includes(log)),
      rendered: made.map(([path]) => path.slice(join(cwd, "docs/").length).replaceAll("\\", "/")),
    };
  };
  const replace = (name, from, to) => {
    const text = readFileSync(join(cwd, name), "utf8");
    expect(text).toContain(from);
    writeFiles(cwd, { [name]: text.replace(from, to) });
    return rebuild([join(cwd, name)]);
  };
  return { cwd, keep, rebuild, replace };
}

// FUZZ_SEED and FUZZ_RUNS turn this into a longer search.
const runs = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 1) };

test.each([
  ["a folder of sources", { inputs: ["src"], guides: ["guides"], use: true }],
  ["entry points", { guides: ["guides"], linksource: true, coverage: 0, baseUrl: "https://example.org/" }],
])(
  "after any edits to %s, a rebuild gives what a cold run gives",
  { timeout: 60_000 * runs.numRuns },
  async (_, options) => {
    let revised = 0;
    const saves = fc.array(fc.array(anyEdit, { minLength: 1, maxLength: 2 }), {
      minLength: 12,
      maxLength: 12,
    });
    const property = fc.asyncProperty(saves, async (sequence) => {
      const { cwd, keep, rebuild } = await watching(POND, options);
      const sources = Object.keys(POND).filter((name) => name.startsWith("src/"));
      const documents = ["README.md", "guides/start.md", "demo/usage.ts"];
      for (const [index, edits] of sequence.entries()) {
        if (index % 2 === 0) keep.prepare();
        const edited = edits.map((edit) => applyEdit(cwd, { sources, documents }, edit));
        const { isRevised } = await rebuild(edited.includes(undefined) ? undefined : edited);
        if (isRevised[0]) revised++;
      }
      keep.session?.close();
    });
    await fc.assert(property, { ...runs, endOnFailure: true });
    expect(revised).toBeGreaterThan(runs.numRuns * 2);
  },
);

test("an edit that only describes reads no other declarations again, and renders only what shows it or links to it", async () => {
  const { replace } = await watching(POND, { inputs: ["src"], guides: ["guides"] });
  const onlyRenders = (...rendered) => ({ isRevised: [true], rendered });
  expect(await replace("src/duck.ts", "The usual.", "The usual. It is loud.")).toEqual(
    onlyRenders("duck/Call.html", "index-all.html", "constant-values.html"),
  );
  expect(await replace("guides/start.md", "Then", "At last")).toEqual(onlyRenders("guides/start.html"));
  const inherited = await replace("src/animal.ts", "how to go", "the way to go");
  expect(inherited.rendered).toEqual(expect.arrayContaining(["animal/Animal.html", "duck/Duck.html"]));
  expect(inherited.rendered).not.toContain("duck/Call.html");

  for (const [file, from, to] of [
    ["src/duck.ts", "export class Frog", "/** Hops. */\nexport class Frog"],
    ["src/feed.ts", "Feeds one.", "Feeds one,\n * and no other."],
    ["src/feed.ts", "Feeding.", "All about food."],
    ["src/feed.ts", "Feeds them all.", "Feeds them all.\n * @param animals who is fed\n * @remarks"],
    ["src/weather.ts", "Whether it rains.", "Whether it\n * pours."],
    ["src/helpers.ts", "Throws food about.", "Spreads it."],
    ["src/water.js", "from the bank", "from\n * the shore"],
  ])
    expect([to, (await replace(file, from, to)).isRevised]).toEqual([to, [true]]);
});

test("an edit that may change what exists has the library read again", async () => {
  const { replace } = await watching(POND, { inputs: ["src"] });
  for (const [file, from, to] of [
    ["src/duck.ts", "What a duck says.", "@internal"],
    ["src/duck.ts", "  override tick", "  /** Now public. */\n  override tick"],
    ["src/water.js", "{number} x", "{string} x"],
    ["src/weather.ts", "const try_", "/** Its own. */\nconst try_"],
    ["src/index.ts", 'export * from "./duck', '/** Birds. */\nexport * from "./duck'],
    ["demo/usage.ts", "[]", "[duck]"],
  ])
    expect([to, (await replace(file, from, to)).isRevised]).toEqual([to, [false]]);
});

test("an edit within a body only moves lines, unless it changes what a page shows", async () => {
  const { replace } = await watching(
    {
      "package.json": { name: "mill", main: "src/index.ts", repository: "github:example/mill" },
      "tsconfig.json": { compilerOptions: { stripInternal: true } },
      "src/index.ts": `import { grade, hidden } from "./stones.ts";
      import { local } from "./unread.ts";
      export function grind(options: { speed?: number }) {
        const { speed = 1 } = options;
        return {
          /** What is left. */
          bran: speed,
        };
      }
      /** Below. */
      export class Mill { private load = weigh(); }
      function weigh() { return 1; }
      export const fine = grade(), coarse = hidden(), kept = local();`,
      "src/stones.ts":
        "export function grade() { return 1; }\n/** @internal */\nexport function hidden() { return 2; }",
      "src/unread.ts": "export function local() { return 3; }",
    },
    { visibility: "private" },
  );
  for (const [file, from, to, isRevised] of [
    ["src/index.ts", "= options;", "= options;\nconst other = { a: 1 };\n\nvoid other;", true],
    ["src/index.ts", "bran: speed", "bran: speed * 2", true],
    ["src/stones.ts", "return 1", "return 1 + 1", true],
    ["src/unread.ts", "return 3", "\nreturn 4", true],
    ["src/index.ts", "speed = 1", "speed = 2", false],
    ["src/index.ts", "return 1", "return true", false],
    ["src/index.ts", "void other;", "void (other;", false],
    ["src/index.ts", "void (other;", "void other;", false],
    ["src/stones.ts", "1 + 1", "[1]", false],
    ["src/stones.ts", "return 2", "return [2]", false],
    ["src/unread.ts", "return 4", "return [4]", false],
  ])
    expect([to, (await replace(file, from, to)).isRevised]).toEqual([to, [isRevised]]);
});

test("in a monorepo, a package that does not import the edited file keeps its declarations", async () => {
  const { replace } = await watching({
    "package.json": { workspaces: ["a", "b", "c"] },
    "a/package.json": { name: "a", main: "index.ts" },
    "a/index.ts": "export interface Options {\n  /** First. */\n  size: number;\n}\n",
    "b/package.json": { name: "b", main: "index.ts" },
    "b/index.ts": 'import type { Options } from "a";\nexport type Some = Partial<Options>;\n',
    "c/package.json": { name: "c", main: "index.ts" },
    "c/index.ts": "export const alone = 1;\n",
  });
  expect((await replace("a/index.ts", "First.", "Second.")).isRevised).toEqual([true, false, true]);
});

test("with a plugin, a rebuild gives what a cold run gives", async () => {
  const plugin = `export default (_, { declarations, hide, rename }) => {
    for (const each of declarations()) {
      const text = JSON.stringify(each.comment?.body ?? "");
      if (text.includes("Secret")) hide(each);
      else if (each.kind === "class") rename(each, each.name + (text.includes("Loud") ? "2" : "1"));
      each.comment?.body.push("Seen.");
    }
  };`;
  const { replace } = await watching({ ...POND, "p.mjs": plugin }, { inputs: ["src"], plugin: ["p.mjs"] });
  for (const [file, from, to] of [
    ["src/duck.ts", "What a duck says.", "Secret."],
    ["src/duck.ts", "export class Frog", "/** Loud. */\nexport class Frog"],
    ["src/duck.ts", "Secret.", "Open."],
  ])
    expect((await replace(file, from, to)).isRevised).toEqual([true]);
});

test("a rebuild restores a page that was removed or changed on disk", async () => {
  const { cwd, rebuild } = await watching(POND, { inputs: ["src"] });
  const page = readFileSync(join(cwd, "docs/duck/Duck.html"), "utf8");
  rmSync(join(cwd, "docs/duck/Call.html"));
  writeFiles(cwd, { "docs/duck/Duck.html": page.toUpperCase() });
  await rebuild([]);
  expect(readFileSync(join(cwd, "docs/duck/Duck.html"), "utf8")).toBe(page);
});

test("an edit is judged with the user's own tags, after which another tag may start", async () => {
  const source =
    "/** Rings loudly */ export function ring() {}\n/** Use {@link ring}. */ export const bell = 1;";
  const { replace } = await watching({ "src/a.ts": source }, { inputs: ["src"], tag: ["fast:a:Fast"] });
  expect((await replace("src/a.ts", "loudly", "loudly @fast @hidden now")).isRevised).toEqual([false]);
});
