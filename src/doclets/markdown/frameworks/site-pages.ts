import { existsSync } from "node:fs";
import { join } from "node:path";
import { unescape as decodeUrl } from "node:querystring";

/** Whether one of some folders has the file that a URL from the top of the site stands for. */
export function hasPageAt(url: string, folders: readonly string[]): boolean {
  const path = decodeUrl(url.replace(/[?#].*/s, "")).replace(/\.html$|\/$/, "");
  const names = [".md", ".mdx", "/index.md", "/index.mdx", ".html", ...(/\.\w+$/.test(path) ? [""] : [])];
  return folders.some((folder) => names.some((ending) => existsSync(join(folder, path + ending))));
}
