import { dirname, parse, resolve } from "node:path";
import { createFileSystem } from "typescript/fs";
import { ModuleKind, ModuleResolutionKind, type API, type ParsedCommandLine } from "typescript/sync";
import { commonDirectory } from "../../sources/disk.ts";
import type { Build, Resolution, Toolchain } from "../../sources/packages/toolchain.ts";
import { isDeclarationFile, pathKey, toPosix } from "../../support/paths.ts";
import { guarded } from "./guarded.ts";
import { inParallel } from "./queue.ts";
import { conditionsOf, modernize, type ParseConfig } from "./tsconfig.ts";

/** Gives the sources stage the compiler's config parser and module resolver. */
export function toolchainOf(api: API, parseConfig: ParseConfig): Toolchain {
  return {
    readBuild: (file) => guarded(() => buildOf(api, file, parseConfig)),
    resolveSubpaths: (...question) => guarded(() => resolveSubpaths(api, ...question)),
  };
}

function buildOf(api: API, file: string, parseConfig: ParseConfig): Build {
  const { options, fileNames } = parseConfig(file);
  let included: Set<string> | undefined;
  let reached: Set<string> | undefined;
  const folders = fileNames.filter((name) => !isDeclarationFile(name)).map((name) => dirname(resolve(name)));
  // Before version 6 the default was the folder that holds all the sources.
  const defaults = [...(folders.length > 0 ? [commonDirectory([...new Set(folders)])] : []), dirname(file)];
  return {
    outDirs: [options.declarationDir, options.outDir].flatMap((folder) => (folder ? resolve(folder) : [])),
    rootDirs: options.rootDir ? [resolve(options.rootDir)] : defaults,
    conditions: conditionsOf(options),
    // A solution file has no files of its own, and rules none out.
    compiles: (source) =>
      fileNames.length === 0 ||
      (included ??= new Set(fileNames.map(pathKey))).has(pathKey(source)) ||
      (reached ??= guarded(() => filesReachedBy(api, parseConfig(file), dirname(file)))).has(pathKey(source)),
  };
}

function filesReachedBy(api: API, { options, fileNames }: ParsedCommandLine, directory: string): Set<string> {
  const compilerOptions = {
    ...modernize(options, directory),
    noLib: true,
    types: [],
    allowJs: options.allowJs ?? false,
  };
  const snapshot = api.createSnapshot({ createPrograms: [{ rootFiles: [...fileNames], compilerOptions }] });
  const names = snapshot.operation.createdPrograms[0].getSourceFileNames();
  snapshot.dispose();
  return new Set(names.map(pathKey));
}

/** Installs the package, as empty files, in a file system that exists only in memory, and imports it there. */
function resolveSubpaths(
  api: API,
  ...[manifest, files, subpaths, conditions]: Parameters<Toolchain["resolveSubpaths"]>
): (Resolution | undefined)[] {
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
  const { usual, others } = conditions;
  const found: (Resolution | undefined)[] = subpaths.map(() => undefined);
  // What a bundler cannot import may be for Node alone, for `require`, or for one platform.
  for (const [rank, more, mode] of [
    [0, [], ModuleKind.ESNext],
    [1, ["node"], ModuleKind.ESNext],
    [2, ["node"], ModuleKind.CommonJS],
    [3, others, ModuleKind.ESNext],
  ] as const) {
    const open = [...found.keys()].filter((index) => found[index] === undefined);
    if (open.length === 0) break;
    const answers = attempt(
      open.map((index) => subpaths[index]!),
      [...new Set([...usual, ...more])],
      mode,
    );
    for (const [position, index] of open.entries())
      if (answers[position] !== undefined) found[index] = { file: answers[position], rank };
  }
  snapshot.dispose();
  return found;
}
