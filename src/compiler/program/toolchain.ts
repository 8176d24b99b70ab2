import { dirname, parse, resolve } from "node:path";
import { createFileSystem } from "typescript/fs";
import { type API, ModuleKind, ModuleResolutionKind, type ParsedCommandLine } from "typescript/sync";
import { commonDirectory } from "../../sources/disk.ts";
import type { Build, Toolchain } from "../../sources/packages/toolchain.ts";
import { toPosix } from "../../support/paths.ts";
import { guarded } from "./guarded.ts";
import { inParallel } from "./queue.ts";
import { conditionsOf } from "./tsconfig.ts";

/** Gives the sources stage the compiler's config parser and module resolver. */
export function toolchainOf(api: API, parseConfig: (file: string) => ParsedCommandLine): Toolchain {
  return {
    readBuild: (file) => guarded(() => buildOf(file, parseConfig(file))),
    resolveSubpaths: (...question) => guarded(() => resolveSubpaths(api, ...question)),
  };
}

function buildOf(file: string, { options, fileNames }: ParsedCommandLine): Build {
  const folders = fileNames
    .filter((name) => !/\.d\.[cm]?ts$/.test(name))
    .map((name) => dirname(resolve(name)));
  // Before version 6 the default was the folder that holds all the sources.
  const defaults = [...(folders.length > 0 ? [commonDirectory([...new Set(folders)])] : []), dirname(file)];
  return {
    outDirs: [options.declarationDir, options.outDir].flatMap((folder) => (folder ? resolve(folder) : [])),
    rootDirs: options.rootDir ? [resolve(options.rootDir)] : defaults,
    conditions: conditionsOf(options),
  };
}

/** Installs the package, as empty files, in a file system that exists only in memory, and imports it there. */
function resolveSubpaths(
  api: API,
  ...[manifest, files, subpaths, conditions]: Parameters<Toolchain["resolveSubpaths"]>
): (string | undefined)[] {
  const user = `${toPosix(parse(process.cwd()).root)}user`;
  const home = `${user}/node_modules/package/`;
  const snapshot = api.createSnapshot({
    fileSystem: createFileSystem([
      ...files.map((file): [string, string] => [home + file, ""]),
      [`${home}package.json`, JSON.stringify({ ...manifest, name: "package" })],
    ]),
  });
  const attempt = (
    wanted: readonly string[],
    customConditions: string[],
    mode: ModuleKind.ESNext | ModuleKind.CommonJS,
  ): (string | undefined)[] => {
    const options = {
      module: ModuleKind.Preserve,
      moduleResolution: ModuleResolutionKind.Bundler,
      allowJs: true,
      customConditions,
    };
    const resolver = api.createModuleResolver(options);
    const [results] = api.batch(
      inParallel(wanted, (subpath) =>
        resolver.resolveModuleName.gen(`package${subpath.slice(1)}`, user, mode, { snapshot }),
      ),
    );
    resolver.dispose();
    return results.map(({ resolvedModule }) => resolvedModule?.resolvedFileName.slice(home.length));
  };
  const found = attempt(subpaths, [...conditions], ModuleKind.ESNext);
  // What a bundler cannot import may be for Node alone, or for `require`.
  for (const mode of [ModuleKind.ESNext, ModuleKind.CommonJS] as const) {
    const open = [...found.keys()].filter((index) => found[index] === undefined);
    const more =
      open.length > 0
        ? attempt(
            open.map((index) => subpaths[index]!),
            [...conditions, "node"],
            mode,
          )
        : [];
    for (const [position, index] of open.entries()) found[index] = more[position];
  }
  snapshot.dispose();
  return found;
}
