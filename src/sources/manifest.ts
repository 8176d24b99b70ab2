import { join } from "node:path";
import { Failure } from "../model/diagnostic.ts";
import { encodePath } from "../model/paths.ts";
import { type Reading, readText } from "./decode.ts";
import { isFile } from "./disk.ts";
import { isObject, type JsonObject, parseJsonObject } from "./json.ts";

/** The package.json of a directory. One that cannot be read is reported, and counts as empty. */
export function readManifest(directory: string, reading: Reading): JsonObject | undefined {
  const file = join(directory, "package.json");
  if (!isFile(file)) return undefined;
  try {
    return parseJsonObject(readText(file, { report: reading.report }) ?? "{}", file);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    reading.report("unreadable-file", error.message, error.place);
    return {};
  }
}

/** For other packages' files, whose faults are not the user's to mend. */
export const SILENTLY: Reading = { report: () => {} };

export function stringField(object: JsonObject | undefined, key: string): string | undefined {
  const value = object?.[key];
  return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
}

/** `HEAD` rather than a commit, so that a commit does not change every page. */
const LINE_ADDRESSES: Record<string, string> = {
  "github.com": "blob/HEAD/{path}#L{line}",
  "gitlab.com": "-/blob/HEAD/{path}#L{line}",
  "bitbucket.org": "src/HEAD/{path}#lines-{line}",
};

/** The address of a source line, from `repository` in any of npm's spellings. `below` is a folder within it. */
export function sourceUrlOf(manifest: JsonObject | undefined, below = ""): string | undefined {
  const repository = isObject(manifest?.repository) ? manifest.repository : { url: manifest?.repository };
  const written = (stringField(repository, "url") ?? "")
    .replace(/^([\w.-]+\/[\w.-]+)$/, "github:$1")
    .replace(/^(github|gitlab):/i, "$1.com/")
    .replace(/^bitbucket:/i, "bitbucket.org/");
  const [, host = "", path = ""] =
    /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?(?:www\.)?([\w.-]+)[:/]([\w./-]+)(?:#.*)?$/i.exec(written) ?? [];
  const address =
    LINE_ADDRESSES[host.toLowerCase()] ??
    (/^gitlab\./i.test(host) ? LINE_ADDRESSES["gitlab.com"] : undefined);
  if (typeof address !== "string") return undefined;
  const [project = "", inUrl] = path.replace(/(?:\.git)?\/?$/, "").split(/\/(?:-\/)?(?:tree|blob)\/[^/]+\/?/);
  const folders = [stringField(repository, "directory") ?? inUrl ?? "", below]
    .flatMap((folder) => folder.split("/"))
    .filter((name) => name !== "" && name !== ".");
  return `https://${host.toLowerCase()}/${project}/${address.replace("{path}", () => [...folders.map(encodePath), "{path}"].join("/"))}`;
}
