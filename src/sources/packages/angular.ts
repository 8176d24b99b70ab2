import { dirname, join, resolve } from "node:path";
import { isObject } from "../../support/collections.ts";
import { isWithin, relativePath } from "../../support/paths.ts";
import type { Decoding } from "../decode.ts";
import { isFile } from "../disk.ts";
import { readJsonObject } from "../json.ts";
import { filesBelow, isSourceFolder } from "../source-files.ts";
import { stringField } from "./manifest.ts";

const FILE = "ng-package.json";

/** The source of each subpath of an Angular library, whose builder makes one of every folder with an ng-package.json. */
export function angularEntries(directory: string, decoding: Decoding): Map<string, string> | undefined {
  const main = readJsonObject(join(directory, FILE), decoding);
  if (!main) return undefined;
  const output = resolve(directory, stringField(main, "dest") ?? "dist");
  const enter = (folder: string): boolean =>
    (isSourceFolder(folder) || isFile(join(folder, FILE))) && !isWithin(output, folder);
  const folders = filesBelow(directory, { ...decoding, enter })
    .map((file) => dirname(file))
    .filter((folder, index, all) => folder !== all[index - 1] && isFile(join(folder, FILE)));
  const entries = new Map<string, string>();
  for (const folder of new Set([directory, ...folders])) {
    const { lib } = readJsonObject(join(folder, FILE), decoding)!;
    const name = (isObject(lib) && stringField(lib, "entryFile")) || "src/public_api.ts";
    const subpath = folder === directory ? "." : `./${relativePath(directory, folder)}`;
    if (isFile(resolve(folder, name))) entries.set(subpath, resolve(folder, name));
    else decoding.report("entry-point", `there is no entry file ${name}`, { file: join(folder, FILE) });
  }
  return entries;
}
