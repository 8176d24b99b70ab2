/**
 * The custom tags that a project declares in tsdoc.json.
 * @module
 */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { meaningOfTag, usualTagName } from "../../model/tags.ts";
import type { Settings } from "../../options/types.ts";
import { isObject } from "../../support/collections.ts";
import type { Report } from "../../support/diagnostic.ts";
import { SILENTLY } from "../decode.ts";
import { isFile } from "../disk.ts";
import { readJsonObject } from "../json.ts";
import { packagesAt, workspaceRootOf } from "../packages/workspaces.ts";

const FILE = "tsdoc.json";
const PLACES: Record<string, string> = { block: "a", modifier: "badge", inline: "text" };

/** Adds the declared tags to those of `-tag`, which win. */
export function withDeclaredTags(settings: Settings, report: Report): Settings {
  const { cwd, tsconfig, tag = [] } = settings;
  const folders = [
    cwd,
    tsconfig && dirname(tsconfig),
    workspaceRootOf(cwd),
    ...packagesAt(cwd, SILENTLY).map(({ directory }) => directory),
  ];
  const files = new Set(folders.flatMap((folder) => (folder ? join(folder, FILE) : [])).filter(isFile));
  const declared = new Map<string, string>();
  for (const file of files) {
    const { extends: bases, tagDefinitions } = readJsonObject(file, { report }) ?? {};
    for (const base of [bases].flat())
      if (typeof base === "string") for (const found of locate(base, file)) files.add(found);
    for (const { tagName, syntaxKind } of [tagDefinitions].flat().filter(isObject)) {
      const name = /^@([a-z]\w*)$/i.exec(String(tagName))?.[1];
      const places = PLACES[String(syntaxKind)];
      if (name && places && !meaningOfTag(usualTagName(name)) && !declared.has(name))
        declared.set(name, places);
    }
  }
  for (const written of tag) declared.delete(written.replace(/^@|:.*/g, ""));
  return declared.size === 0
    ? settings
    : { ...settings, tag: [...tag, ...Array.from(declared, (pair) => pair.join(":"))] };
}

/** A base may be that of a tool which is no longer installed. TypeDoc's own tags are known anyway. */
function locate(base: string, from: string): string[] {
  try {
    return base.startsWith("typedoc/") ? [] : [createRequire(from).resolve(base)];
  } catch {
    return [];
  }
}
