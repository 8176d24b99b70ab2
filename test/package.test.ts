import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, REPOSITORY } from "./support/folder.ts";
import { readSite } from "./support/site.ts";

const PROJECT = {
  "package.json": {
    name: "lanterns",
    version: "1.0.0",
    private: true,
    type: "module",
    files: ["manual"],
    scripts: { prepublishOnly: "tsdoc-gen -d manual" },
  },
  "tsconfig.json": {
    // Checking TypeScript's own libs is slow. The package's declarations are still checked.
    compilerOptions: {
      strict: true,
      module: "nodenext",
      target: "es2022",
      types: [],
      outDir: "built",
      skipDefaultLibCheck: true,
    },
    files: ["use.ts"],
  },
  "src/lantern.ts": "/** Gives light. */\nexport class Lantern {}",
  "use.ts": `
    import { type Doclet, generate, type Options } from "tsdoc-gen";

    export const names: Doclet = (project) => [{ path: "name.txt", content: project.name }];
    // @ts-expect-error The types are real ones, and not any.
    export const wrong: Options = { visibility: "secret" };

    const { exitCode, project } = await generate({ inputs: ["src"], doclet: ["json"], outDir: "api" });
    console.log(exitCode, project?.libraries[0]?.packages[0]?.modules[0]?.members[0]?.name);`,
};

// This needs the network, to install the project's dependencies.
test("the tarball works in a project that has TypeScript 5", { timeout: 600_000 }, () => {
  // Packing runs `prepare`, which would rebuild dist under the other tests; so a copy without scripts is packed.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
  const copy = folder({ "package.json": manifest });
  for (const path of manifest.files) cpSync(join(REPOSITORY, path), join(copy, path), { recursive: true });
  const run = (cwd, program, ...args) =>
    execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
  const tarball = join(copy, run(copy, "npm", "pack", "--silent").trim());

  const cwd = folder(PROJECT);
  run(
    cwd,
    "npm",
    "install",
    "--save-dev",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    "typescript@5",
    tarball,
  );
  const tsc = join(cwd, "node_modules/.bin/tsc");
  expect(run(cwd, tsc, "--version")).toMatch(/^Version 5\./);

  expect(run(cwd, "npx", "--no", "--", "tsdoc-gen", "-d", "docs", "src")).toContain("open docs/index.html");
  const site = readSite(join(cwd, "docs"));
  expect(site.faults).toEqual([]);
  expect(site.pages["lantern/Lantern.html"].text).toContain("Gives light.");

  // The steps of `npm publish`, short of publishing.
  run(cwd, "npm", "run", "prepublishOnly");
  expect(run(cwd, "npm", "pack", "--dry-run", "--json")).toContain("manual/lantern/Lantern.html");

  expect(run(cwd, tsc)).toBe("");
  expect(run(cwd, process.execPath, "built/use.js")).toBe("0 Lantern\n");
  expect(existsSync(join(cwd, "node_modules/tsdoc-gen/dist/schema.json"))).toBe(true);
});
