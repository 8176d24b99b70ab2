/**
 * Which paths watch mode looks at after a run, and which are that run's own output.
 * @module
 */
import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { Settings } from "../options/types.ts";
import type { Outcome } from "../run/state.ts";
import { SILENTLY } from "../sources/decode.ts";
import { upward } from "../sources/disk.ts";
import { isPrivate, readPackageJson } from "../sources/packages/manifest.ts";
import { workspaceRootOf } from "../sources/packages/workspaces.ts";
import { isInstalledBelow, isWithin, MANIFEST_FILE, pathKey } from "../support/paths.ts";

export function pathsToWatch({ run }: Outcome, settings: Settings, workspaces: readonly string[]): string[] {
  const { cwd, config, tsconfig, overview, templates, favicon, logo, addStylesheet = [] } = settings;
  const others = [settings.locale ?? [], settings.addScript ?? []].flat().filter((each) => isAbsolute(each));
  const named = [config, tsconfig, overview, templates, favicon, logo, ...addStylesheet, ...others].filter(
    (path) => path !== undefined,
  );
  const strays = [...run.inputs].filter((file) => !run.roots.some((root) => isWithin(root, file)));
  const projects = new Set([cwd, ...run.directories.values()]);
  // A package that is to be published, and gives no library yet, may get its first source anywhere.
  const isAwaited = (folder: string): boolean => {
    const manifest = settings.inputs.length === 0 ? readPackageJson(folder, SILENTLY) : undefined;
    return manifest !== undefined && !isPrivate(manifest) && !projects.has(folder);
  };
  return [
    ...workspaces.map((folder) => (isAwaited(folder) ? folder : join(folder, "package.json"))),
    ...run.kept.modules.files.keys(),
    ...run.roots,
    ...run.guideFolders,
    ...named,
    ...strays,
  ];
}

/** What lies outside the project is watched only if it is there. A missing folder stands for all that it would hold. */
export function soughtToWatch(sought: readonly string[], { run }: Outcome, { cwd }: Settings): string[] {
  const top = workspaceRootOf(cwd) ?? cwd;
  const paths = sought
    .map((path) => resolve(path))
    .filter((path) => !isInstalledBelow(cwd, path) && basename(path) !== MANIFEST_FILE)
    .filter(
      (path) => !run.roots.some((root) => isWithin(root, path)) && (isWithin(top, path) || existsSync(path)),
    );
  return [...new Set(paths.map((path) => [...upward(path)].find((each) => existsSync(dirname(each)))!))];
}

/**
 * Makes the test for paths that the run writes. If the output directory also holds inputs, only generated files
 * count.
 */
export function outputTest(
  files: readonly string[],
  outDir: string,
  inputs: readonly string[],
): (path: string) => boolean {
  if (!inputs.some((input) => isWithin(outDir, input))) return (path) => isWithin(outDir, path);
  const written = new Set(files.map((path) => pathKey(join(outDir, path))));
  return (path) => written.has(pathKey(path));
}
