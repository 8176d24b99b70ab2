import { basename, dirname, join, posix, resolve } from "node:path";
import { compare } from "../model/collections.ts";
import { reasonOf, type Report } from "../model/diagnostic.ts";
import { LIMITS } from "../model/limits.ts";
import { encodePath, isWithin, relativePath, RESOURCE_FOLDER } from "../model/paths.ts";
import type { Asset, Id } from "../model/project.ts";
import type { Comment, Markup, Place } from "../model/text.ts";
import { nodesOf } from "../model/walk.ts";
import { readBytes } from "./decode.ts";
import { isDirectory, isFile, reallyWithin, realPath, statOf } from "./disk.ts";
import type { Folders } from "./documents.ts";
import { filesBelow } from "./tree.ts";

/** Where some comments come from. */
export interface AssetSource extends Folders {
  library?: Id;
  roots: readonly string[];
  sourceUrl?: string | undefined;
  /** Whether every relative link starts at the top of the site, as in the HTML of an option. */
  isFraming?: boolean;
}

/** Where the files go that lie outside the source roots. */
const PROJECT_FOLDER = `${RESOURCE_FOLDER}/project/`;

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i;

/**
 * Gathers the `doc-files` of these folders and the images that these comments show,
 * and turns each relative URL into one that works from any page.
 */
export function gatherAssets(
  folders: readonly string[],
  comments: Iterable<Comment>,
  source: AssetSource,
  report: Report,
): Asset[] {
  const { library, directory, boundary, roots } = source;
  const owner = library === undefined ? {} : { library };
  const assets = new Map<string, Asset>();

  const sitePath = (file: string): string => {
    const root = roots.find((candidate) => isWithin(candidate, file));
    return root ? relativePath(root, file) : PROJECT_FOLDER + relativePath(boundary, file);
  };
  const isInProject = (file: string, place?: Place): boolean => {
    if (isWithin(boundary, file) && reallyWithin(boundary, file)) return true;
    const name = relativePath(directory, realPath(file));
    report("outside-project", `${name} is outside the project, and is not copied`, place ?? { file });
    return false;
  };
  const copy = (file: string, place?: Place): boolean => {
    const path = sitePath(file);
    if (assets.has(path)) return true;
    if (!isInProject(file, place)) return false;
    try {
      assets.set(path, { ...owner, path, base64: readBytes(file, LIMITS.asset).toString("base64") });
    } catch (error) {
      report("unreadable-file", `cannot copy the file: ${reasonOf(error)}`, { file });
    }
    return assets.has(path);
  };

  for (const folder of new Set(folders.map((parent) => join(parent, "doc-files")))) {
    const enter = (inner: string): boolean => !isHidden(inner) && isInProject(inner);
    if (isDirectory(folder) && enter(folder))
      for (const file of filesBelow(folder, { report, enter })) if (!isHidden(file)) copy(file);
  }

  const rebase = (markup: Markup): void => {
    const { place, attributes = {} } = markup;
    const name = markup.tag === "img" ? "src" : "href";
    const url = attributes[name];
    if (!place || url === undefined) return;
    delete attributes[name];
    const [, docRoot, written = "", suffix] = /^(\{@docRoot\}\/?)?([^?#]*)(.*)$/is.exec(url)!;
    const tail = suffix ? { suffix } : {};
    const path = decode(written).replaceAll("\\", "/");
    const file = resolve(docRoot ? (roots[0] ?? directory) : dirname(resolve(directory, place.file)), path);
    const inRepository = source.sourceUrl
      ?.replace(/#.*/, "")
      .replace("{path}", () => encodePath(relativePath(directory, file)));

    if (isFile(file) && (IMAGE.test(file) || /(?:^|\/)doc-files\//.test(relativePath(directory, file)))) {
      if (copy(file, place)) markup.local = { ...owner, path: sitePath(file), ...tail };
    } else if (markup.tag === "img") report("missing-image", `cannot find the image ${written}`, place);
    else if (docRoot || source.isFraming) markup.local = { ...owner, path: path || "index.html", ...tail };
    else if (/\.html?$/i.test(path) && !statOf(file) && !/readme/i.test(place.file)) {
      // A page of the site, or one that is hosted beside it.
      markup.local = { ...owner, path: posix.normalize(relativePath(roots[0] ?? directory, file)), ...tail };
    } else if (inRepository && isWithin(boundary, file) && (statOf(file) || /\.md$/i.test(place.file)))
      attributes.href = inRepository + suffix;
  };
  for (const comment of comments)
    for (const node of nodesOf(comment)) if (node.kind === "markup") rebase(node);

  return [...assets.values()].sort((a, b) => compare(a.path, b.path));
}

/** The file that an asset is a copy of. */
export function originalOf({ path }: Asset, { roots, boundary }: AssetSource): string | undefined {
  return path.startsWith(PROJECT_FOLDER)
    ? join(boundary, path.slice(PROJECT_FOLDER.length))
    : roots.map((root) => join(root, path)).find(isFile);
}

/** Such files are left by editors and version control, and are not meant for readers. */
function isHidden(file: string): boolean {
  return basename(file).startsWith(".");
}

function decode(url: string): string {
  try {
    return decodeURIComponent(url).replaceAll("\0", "");
  } catch {
    return url;
  }
}
