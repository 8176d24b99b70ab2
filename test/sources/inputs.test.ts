import { expect, test } from "vitest";
import { modulesOf } from "../../src/model/entities.ts";
import { document } from "../support/document.ts";
import { folder } from "../support/folder.ts";
import { generate } from "../support/generate.ts";

const PATHS = [
  "src/top.ts",
  "src/top.test.ts",
  "src/farm/barn.ts",
  "src/farm/field/crop.ts",
  "src/farm/field/weed.tsx",
  "src/town/[id].ts",
  "src/node_modules/dependency/index.ts",
  "extra/farm/silo.mts",
];
const FILES = {
  ...Object.fromEntries(PATHS.map((path) => [path, "export const thing = 1;"])),
  "notes.txt": "",
  "empty/notes.txt": "",
};
const FARM = ["farm/barn.ts", "farm/field/crop.ts", "farm/field/weed.tsx"];

test.each([
  [{ inputs: ["src"] }, [...FARM, "top.ts", "town/[id].ts"]],
  [
    { inputs: ["src/farm/barn.ts", "src/town/[id].ts", "./src/farm/barn.ts"] },
    ["farm/barn.ts", "town/[id].ts"],
  ],
  [{ inputs: ["src/top.test.ts"] }, ["top.test.ts"]],
  [{ inputs: ["src/**/{crop,top}*.ts"] }, ["farm/field/crop.ts", "top.ts"]],
  [{ sourcepath: ["src"], inputs: ["farm"] }, ["farm/barn.ts"]],
  [{ sourcepath: ["src"], inputs: ["farm.field"] }, FARM.slice(1)],
  [{ sourcepath: ["src"], inputs: ["src/farm/barn.ts"] }, ["farm/barn.ts"]],
  [{ sourcepath: ["src", "extra"], inputs: ["farm"] }, ["farm/barn.ts", "farm/silo.mts"]],
  [{ sourcepath: ["src"], subpackages: ["farm:town"] }, [...FARM, "town/[id].ts"]],
  [{ sourcepath: ["src"], subpackages: ["farm"], exclude: ["farm.field"] }, ["farm/barn.ts"]],
  [{ sourcepath: ["extra"] }, ["farm/silo.mts"]],
  [{ inputs: ["src"], exclude: ["src/town:*.tsx", "farm/barn.ts"] }, ["farm/field/crop.ts", "top.ts"]],
  [{ inputs: ["src"], exclude: ["**/field/**", "src/town/[id].ts"] }, ["farm/barn.ts", "top.ts"]],
])("%j", async (options, paths) => {
  const { diagnostics, project } = await generate({ cwd: folder(FILES), check: true, ...options });
  expect(diagnostics).toEqual([]);
  expect(
    modulesOf(project.libraries[0])
      .map(({ path }) => path)
      .sort(),
  ).toEqual(paths);
});

test("what an excluded file declares is documented where an input re-exports it", async () => {
  const files = {
    "src/a.ts": 'export { Gate } from "./inner/b.js";',
    "src/inner/b.ts": "export class Gate {}\nexport class Post {}",
  };
  const { catalog } = await document(files, { exclude: ["inner"] });
  expect(catalog.declarations.map(({ name }) => name)).toEqual(["Gate"]);
});

test.each([
  [{ inputs: ["src/farn"] }, "there is no file, directory or package src/farn; did you mean src/farm?"],
  [{ inputs: ["notes.txt"] }, "notes.txt is not a TypeScript or JavaScript file"],
  [{ inputs: ["src/**/*.vue"] }, "no source file matches src/**/*.vue"],
  [{ inputs: ["empty"] }, "the inputs hold no source files"],
  [{ inputs: ["src"], exclude: ["src"] }, "the inputs hold no source files"],
  [{ sourcepath: ["lib"] }, "-sourcepath: there is no directory lib"],
  [
    { subpackages: ["farm"] },
    "-subpackages: there is no package farm; name the directory that holds it with -sourcepath",
  ],
  [{ inputs: ["src", "api.json"] }, "the inputs must be either sources or api.json files, not both"],
  [{ tsconfig: "none.json" }, "there is no tsconfig file none.json"],
  [{ tsconfig: "empty" }, "there is no tsconfig file empty/tsconfig.json"],
  [{ check: true, templates: "look" }, "there is no directory of templates look"],
  [{ check: true, addStylesheet: ["look.css"] }, "there is no stylesheet look.css"],
  [{ check: true, favicon: "tab.ico" }, "there is no favicon file tab.ico"],
  [{ check: true, logo: "logo.svg" }, "there is no logo file logo.svg"],
  [{ navLink: [["Blog", " java\tscript:alert(1)"]] }, expect.stringContaining("is no web, mail or relative")],
  [{ navLink: [[" ", "blog.html"]] }, '"navLink": the text is empty'],
  [{ outDir: "notes.txt" }, "-d: notes.txt is a file, and not a directory"],
  [{ baseUrl: "https://example.org/?page=api" }, expect.stringContaining("with no ? or #")],
  [{ exclude: ["src"] }, expect.stringContaining("-exclude leaves no entry point")],
])("%j is wrong usage", async (options, message) => {
  const result = await generate({ cwd: folder(FILES), ...options });
  expect(result).toMatchObject({ exitCode: 2, files: [], diagnostics: [{ message }] });
});
