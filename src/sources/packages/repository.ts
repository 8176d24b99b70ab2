import { resolve } from "node:path";
import { PATH_PLACEHOLDER } from "../../model/source-url.ts";
import type { Settings } from "../../options/types.ts";
import { isObject } from "../../support/collections.ts";
import { encodePath, isWithin, lastStep, relativePath } from "../../support/paths.ts";
import { SILENTLY } from "../decode.ts";
import type { JsonObject } from "../json.ts";
import { type NpmPackage, readPackageJson, stringField } from "./manifest.ts";

/** These split an address into the project and, if it is that of a folder on some branch, the folder. */
const TREE_PATH = /^(.+?\/.+?)(?:\.git)?(?:\/(?:-\/)?(?:tree|blob)\/[^/]+(.*)|\/)?$/;
// GitHub has no groups within groups, so all after the project's name is a path in it.
const GITHUB_PATH = /^([^/]+\/[^/]+?)(?:\.git)?(?:\/(?:tree|blob)\/[^/]+(.*)|(\/.+)|\/)?$/;
const SRC_PATH = /^([^/]+\/[^/]+?)(?:\.git)?(?:\/src\/[^/]+(.*)|\/.*)?$/;

/** A line's address has `HEAD` rather than a commit, so that a commit does not change every page. */
const HOSTS: { name: RegExp; path: RegExp; line: string }[] = [
  { name: /^github\.com$/, path: GITHUB_PATH, line: "blob/HEAD/{path}#L{line}" },
  { name: /^gitlab\./, path: TREE_PATH, line: "-/blob/HEAD/{path}#L{line}" },
  { name: /^bitbucket\.org$/, path: SRC_PATH, line: "src/HEAD/{path}#lines-{line}" },
];

interface Repository {
  name: string;
  /** The address of a source line, with `{path}` from the top of the repository. */
  pattern: string;
  /** The package's folder in it, if package.json tells. */
  folder: string | undefined;
}

/** The address of a line in a package's sources, with `{path}` from its folder. `root` is its monorepo's. */
export function sourceUrlOf(
  { directory, manifest }: NpmPackage,
  root: string | undefined,
  { sourceUrl, cwd }: Pick<Settings, "sourceUrl" | "cwd">,
): string | undefined {
  if (sourceUrl === "") return undefined;
  if (sourceUrl !== undefined) {
    const top = root ?? (isWithin(cwd, directory) ? cwd : directory);
    return sourceUrl.replace(PATH_PLACEHOLDER, (_, from = "") => {
      const start = resolve(top, from as string);
      return isWithin(start, directory)
        ? within("{path}", relativePath(start, directory))
        : `{path:${relativePath(directory, start)}}`;
    });
  }
  const below = relativePath(root ?? directory, directory);
  const own = repositoryOf(manifest);
  if (own) return within(own.pattern, own.folder ?? below);
  const shared = root === undefined ? undefined : repositoryOf(readPackageJson(root, SILENTLY));
  return shared && within(shared.pattern, `${shared.folder ?? ""}/${below}`);
}

export function repositoryName(manifest: JsonObject | undefined): string | undefined {
  return repositoryOf(manifest)?.name;
}

function within(pattern: string, folder: string): string {
  const names = folder.split("/").filter((name) => name !== "" && name !== ".");
  return pattern.replaceAll("{path}", () => [...names.map(encodePath), "{path}"].join("/"));
}

/** Reads `repository` in any of npm's spellings. A user name, a password and an SSH port are left behind. */
function repositoryOf(manifest: JsonObject | undefined): Repository | undefined {
  const repository = isObject(manifest?.repository) ? manifest.repository : { url: manifest?.repository };
  const written = (stringField(repository, "url") ?? "")
    .replace(/[?#].*/, "")
    .replace(/^([\w.-]+\/[\w.-]+)$/, "github:$1")
    .replace(/^(github|gitlab):/i, "$1.com/")
    .replace(/^bitbucket:/i, "bitbucket.org/")
    .replace(/^((?:git\+)?ssh:\/\/[^/]+):\d+\//i, "$1/");
  const [, name = "", port = "", path = ""] =
    /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?(?:www\.)?([\w.-]+)(?:(?<=:\/\/.*)(:\d+)\/|[:/])([\w./-]+)$/i.exec(
      written,
    ) ?? [];
  const host = name.toLowerCase();
  const known = HOSTS.find((each) => each.name.test(host));
  if (known === undefined) return undefined;
  const [, project, onBranch, bare] = known.path.exec(path) ?? [];
  // The address may be that of a file in the folder, such as its README.
  const folder = (onBranch ?? bare)?.replace(/\/[^/]+\.(?:md|json|html?|txt)$|\/index\.\w+$/i, "");
  if (project === undefined) return undefined;
  return {
    name: lastStep(project),
    pattern: `https://${host}${port}/${project}/${known.line}`,
    folder: stringField(repository, "directory") ?? folder,
  };
}
