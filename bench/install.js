// Fetches peers and libraries from npm into a folder that later invocations reuse.
import { execFileSync } from "node:child_process";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import fs from "fs-extra";

export const workspace = join(tmpdir(), "tsdoc-gen-bench");

export const libraries = {
  immer: { spec: "immer@10.2.0", peers: ["typedoc", "deno"] },
  query: { spec: "@tanstack/query-core@5.108.8", peers: ["typedoc", "deno"] },
  rxjs: { spec: "rxjs@7.8.2", peers: ["typedoc", "deno"] },
  zod: { spec: "zod@4.6.7", peers: ["typedoc"] },
  three: { spec: "three@0.187.0", peers: ["typedoc", "jsdoc"] },
  effect: {
    spec: "effect@3.22.6",
    dependencies: ["fast-check@3.23.2", "@standard-schema/spec@1.0.0"],
    peers: ["typedoc"],
  },
  // A package of declarations, read from its entry point.
  mantine: {
    spec: "@mantine/core@9.9.1",
    sources: "lib",
    input: "src/index.d.ts",
    dependencies: ["@mantine/core@9.9.1", "@types/react@19.3.4"],
    peers: ["typedoc"],
  },
  // Thousands of components of one type.
  lucide: {
    spec: "lucide-react@1.95.0",
    sources: "dist",
    input: "src/lucide-react.d.ts",
    dependencies: ["@types/react@19.3.4"],
    peers: [],
  },
};

/** One configuration that every compared tool accepts. */
const tsconfig = {
  compilerOptions: {
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["esnext", "dom"],
    types: [],
    jsx: "preserve",
    strict: true,
    allowJs: true,
    skipLibCheck: true,
    noEmit: true,
    allowImportingTsExtensions: true,
  },
  include: ["src"],
};

const notSource = /^(tests|__tests__|benchmarks|tsconfig.*\.json)$/;

export function writeTsconfig(folder) {
  fs.writeJsonSync(join(folder, "tsconfig.json"), tsconfig, { spaces: 2 });
}

/** Returns an empty folder of the workspace, discarding what it held. */
export function emptyFolder(name) {
  const folder = join(workspace, name);
  fs.emptyDirSync(folder);
  return folder;
}

/** Installs packages side by side, and returns their node_modules folder. */
export function installPackages(specs) {
  const folder = once(specs.join("+"), (prefix) => {
    execFileSync("npm", ["install", "--loglevel=error", "--prefix", prefix, ...specs]);
  });
  return join(folder, "node_modules");
}

/** Lays out a library's published sources as a project, and returns its folder. */
export function installLibrary(name) {
  const { spec, sources = "src", dependencies } = libraries[name];
  return once(spec, (folder) => {
    const published = unpack(spec);
    fs.copySync(join(published, sources), join(folder, "src"), {
      filter: (path) => !notSource.test(basename(path)),
    });
    for (const file of fs.readdirSync(published)) {
      if (/^(package\.json|readme\.md)$/i.test(file)) {
        fs.copySync(join(published, file), join(folder, file));
      }
    }
    if (dependencies) {
      fs.copySync(installPackages(dependencies), join(folder, "node_modules"));
    }
    writeTsconfig(folder);
  });
}

function unpack(spec) {
  const cwd = emptyFolder("download");
  execFileSync("npm", ["pack", "--loglevel=error", spec], { cwd });
  execFileSync("tar", ["xzf", fs.readdirSync(cwd)[0]], { cwd });
  return join(cwd, "package");
}

/** Fills a folder on first use. The move comes last, so an interrupted install is redone. */
function once(key, fill) {
  const name = key.replaceAll("/", "-");
  const folder = join(workspace, name);
  if (!fs.existsSync(folder)) {
    console.error(`Installing ${key}`);
    const draft = emptyFolder(`${name}.partial`);
    fill(draft);
    fs.moveSync(draft, folder);
  }
  return folder;
}
