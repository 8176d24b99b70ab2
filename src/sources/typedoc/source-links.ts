import { dirname, join } from "node:path";
import { isWithin, relativePath } from "../../support/paths.ts";
import { commonDirectory, isDirectory, statOf, upward } from "../disk.ts";
import { type JsonObject, strings } from "../json.ts";
import type { NpmPackage } from "../packages/manifest.ts";
import { sourceUrlOf } from "../packages/repository.ts";
import { workspaceRootOf } from "../packages/workspaces.ts";

/** The value of `--source-url` that gives a package's sources the addresses that TypeDoc does, if the default would not. */
export function sourceUrlFor(config: JsonObject, own: NpmPackage, cwd: string): string | undefined {
  if (config.disableSources === true) return "";
  const { directory } = own;
  const root = workspaceRootOf(directory);
  const top = root ?? (isWithin(cwd, directory) ? cwd : directory);
  const from = (folder: string): string =>
    relativePath(top, folder) ? `{path:${relativePath(top, folder)}}` : "{path}";
  const [given = ""] = strings(config.gitRevision);
  const revision = given === "" || given === "{branch}" ? "HEAD" : given;
  const [template] = strings(config.sourceLinkTemplate);
  if (template === undefined) {
    const usual = revision === "HEAD" ? undefined : sourceUrlOf(own, root, { cwd });
    return usual?.replace("/HEAD/", () => `/${revision}/`).replace("{path}", () => from(directory));
  }
  const start =
    config.disableGit === true
      ? baseOf(config, directory)
      : ([...upward(directory)].find((folder) => statOf(join(folder, ".git"))) ?? top);
  return template
    .replaceAll("{gitRevision}", () => revision)
    .replaceAll("{gitRevision:short}", () => revision.slice(0, 8))
    .replaceAll("{path}", () => from(start));
}

/** Without git, paths start at the base that is given, or else at the folder of the entry points. */
function baseOf({ displayBasePath, basePath, entryPoints }: JsonObject, directory: string): string {
  const folders = strings(entryPoints)
    .filter((pattern) => !pattern.startsWith("!"))
    .map((pattern) => [pattern, ...upward(dirname(pattern))].find(isDirectory)!);
  return (
    strings(displayBasePath ?? basePath)[0] ?? (folders.length > 0 ? commonDirectory(folders) : directory)
  );
}
