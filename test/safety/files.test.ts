import { chmodSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { document } from "../support/document.ts";
import { command, folder, readFiles, writeFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { readSite } from "../support/site.ts";

// Makes the parser fail on one comment, as a bug would.
vi.mock("../../src/comment/comment.ts", async (original) => {
  const real = await original();
  const parseComment = (sections, ...rest) => {
    if (sections[0].passage.text.includes("Trips the parser")) throw new TypeError("a bug");
    return real.parseComment(sections, ...rest);
  };
  return { ...real, parseComment };
});

const places = (diagnostics, cwd) =>
  diagnostics.map(
    ({ code, file = "", line }) => `${code} ${file.slice(cwd.length + 1)}${line ? `:${line}` : ""}`,
  );

test("awkward paths and names get pages of their own, with working links", async () => {
  const long = "n".repeat(240);
  const names = [
    "a b/c d",
    "x#y/50%",
    "%41?/&'",
    "größe/名前",
    "Case/Item",
    "case/item",
    "con/aux",
    `${long}/${long}`,
  ];
  const files = names.map((name, index) => [
    `src/${name}.ts`,
    `/** Text${index}. {@link T${(index + 1) % names.length}} */ export class T${index} {}`,
  ]);
  const twins = `export class Twin {} export class TWIN {} export class ${"L".repeat(400)} {}`;
  const { site, files: written } = await document(
    { ...Object.fromEntries(files), "src/twins.ts": twins },
    { linksource: true, use: true },
  );
  for (const index of names.keys()) expect(site.text).toContain(`Text${index}.`);
  expect(new Set(written.map((path) => path.toLowerCase())).size).toBe(written.length);
});

test("each bad file is named, and the others are documented", async () => {
  const cwd = folder({
    "src/good.ts": "/** Stays. */ export const good = 1;",
    "src/empty.ts": "",
    "src/README.md": "",
    "src/broken.ts": "\nexport const = ;",
    "src/video.ts": Buffer.from(Array.from({ length: 2000 }, (_, index) => (index * 71) % 256)),
    "src/trip.ts": "/** Before. */ export class A {\n/** Trips the parser. */ b() {}\n/** After. */ c() {} }",
  });
  symlinkSync(".", join(cwd, "src/again"));
  symlinkSync("..", join(cwd, "src/up"));
  symlinkSync("loop.ts", join(cwd, "src/loop.ts"));
  const { exitCode, diagnostics } = await generate({ cwd, inputs: ["src"] });
  expect(places(diagnostics, cwd)).toEqual([
    "syntax-error src/broken.ts:2",
    "unreadable-file src/loop.ts",
    "failed-declaration src/trip.ts:2",
    "unreadable-file src/video.ts",
  ]);
  expect(diagnostics[2].message).toMatch(/^cannot document (?:A\.)?b: a bug$/);
  expect(exitCode).toBe(1);
  const { text, faults } = readSite(join(cwd, "docs"));
  for (const word of ["Stays.", "Before.", "After."]) expect(text).toContain(word);
  expect(faults).toEqual([]);
});

test.skipIf(!process.seteuid)("a file without read permission is named", async () => {
  const { readText } = await import("../../src/sources/decode.ts");
  const file = join(folder({ "a.ts": "" }), "a.ts");
  const [user, report] = [process.geteuid(), vi.fn()];
  chmodSync(file, 0);
  if (user === 0) process.seteuid(65534);
  readText(file, { report });
  process.seteuid(user);
  expect(report.mock.calls).toEqual([
    ["unreadable-file", "cannot read the file: permission denied", { file }],
  ]);
});

test("a tsconfig.json that is not JSON is named", async () => {
  const cwd = folder({
    "src/a.ts": "export class A {}",
    "tsconfig.json": '```json\n{ "compilerOptions": {} }\n```',
  });
  const { diagnostics } = await generate({ cwd, inputs: ["src"] });
  expect(diagnostics).toMatchObject([
    { file: join(cwd, "tsconfig.json"), message: expect.stringContaining("not valid JSON") },
  ]);
});

test("an api.json with a damaged comment is named", async () => {
  const cwd = folder({ "src/a.ts": "/** Text. */ export class A {}" });
  await generate({ cwd, inputs: ["src"], doclet: ["json"] });
  writeFiles(cwd, { "api.json": readFiles(cwd)["docs/api.json"].replace('"markup"', '"Markup"') });
  const { diagnostics } = await generate({ cwd, inputs: ["api.json"] });
  expect(diagnostics).toMatchObject([
    { file: join(cwd, "api.json"), message: expect.stringContaining("damaged") },
  ]);
});

test("nothing is pulled in from outside the project", async () => {
  const root = folder({
    "outside/secret.svg": "SECRET",
    "outside/secret.md": "SECRET",
    "project/package.json": { name: "p" },
    "project/.env": "SECRET",
    "project/README.md": "![a](../outside/secret.svg) ![b](%2e%2e/outside/secret.svg) ![c](linked.svg)",
    "project/src/doc-files/.DS_Store": "SECRET",
    "project/src/doc-files/own.txt": "own",
    "project/src/a.ts": `/**
      <img src="{@docRoot}/../../outside/secret.svg"> [x](doc-files/../../../outside/secret.svg)
      {@snippet file=../../outside/secret.md} {@snippet file=../.env} {@snippet file=env.txt}
      */ export const a = 1;`,
  });
  const cwd = join(root, "project");
  for (const [link, target] of Object.entries({
    "linked.svg": "outside/secret.svg",
    "src/README.md": "outside/secret.md",
    "src/env.txt": "project/.env",
    "src/doc-files/file.svg": "outside/secret.svg",
    "src/doc-files/folder": "outside",
  }))
    symlinkSync(join(root, target), join(cwd, link));
  const { diagnostics, files } = await generate({ cwd, inputs: ["src"] });
  expect(Object.values(readFiles(join(cwd, "docs"))).join()).not.toContain("SECRET");
  expect(files).toContain("doc-files/own.txt");
  const codes = diagnostics.map(({ code }) => code);
  expect(codes.filter((code) => code === "outside-project")).toHaveLength(8);
  expect(codes.filter((code) => code === "missing-snippet")).toHaveLength(3);
});

test.for(["src", "."])("the output directory %s holds the sources, and never harms them", async (outDir) => {
  const kept = { "src/logo.svg": "<svg/>", "src/doc-files/a.txt": "a", "src/package.html": "<body>Text." };
  const cwd = folder({ ...kept, "src/a.ts": "/** ![logo](logo.svg) */ export class A {}" });
  const options = { cwd, inputs: ["src"], outDir, force: true };
  const first = await generate(options);
  expect(first.diagnostics).toEqual([]);
  writeFiles(cwd, { "src/a.ts": "export class A {}" });
  const second = await generate(options);
  expect(second.files).toEqual(first.files.filter((path) => path !== "logo.svg"));
  expect(readFiles(cwd)).toMatchObject(kept);
});

test("force does not replace the overview that the run read", async () => {
  const cwd = folder({ "src/a.ts": "export class A {}", "docs/index.html": "<body>Mine." });
  const { exitCode } = await generate({ cwd, inputs: ["src"], overview: "docs/index.html", force: true });
  expect(exitCode).toBe(1);
  expect(readFileSync(join(cwd, "docs/index.html"), "utf8")).toBe("<body>Mine.");
});

test("the bytes do not depend on the folder, the time, the locale or the order of files", () => {
  const sources = Object.entries({
    "src/Index.ts":
      "export class Item { n = 1234567.5; u = Math.random() ? new Zebra() : 'i'; }\nclass Zebra {}",
    "src/ärger/b.ts":
      "import { Item } from '../Index';\n/** {@link Item} */ export class Ärger extends Item {}",
    "src/z.ts":
      "import { Item } from './Index';\nexport class ıtem extends Item {}\nexport const all = import('./Index');",
  });
  const run = (place, files, env, time) => {
    const cwd = join(folder(), place);
    writeFiles(cwd, Object.fromEntries(files));
    const paths = files.map(([path]) => path);
    for (const path of paths) utimesSync(join(cwd, path), time, time);
    const doclets = ["html", "json", "markdown"].flatMap((name) => ["-doclet", name]);
    const { status, stderr } = command(cwd, ["-use", "-linksource", ...doclets, ...paths], {
      env: { ...process.env, ...env },
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return readFiles(join(cwd, "docs"));
  };
  const clock =
    "--import=data:text/javascript,Date=class%20extends%20Date{constructor(){super(0)}static%20now(){return%200}}";
  expect(
    run("a b/#ü", sources.toReversed(), { LC_ALL: "tr_TR.UTF-8", TZ: "Asia/Tokyo", NODE_OPTIONS: clock }, 1),
  ).toEqual(run("one", sources, { LC_ALL: "C", TZ: "UTC" }, 1e9));
});
