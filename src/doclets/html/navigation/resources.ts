/**
 * The stylesheets, images and script that are copied into the site.
 * @module
 */
import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import type { Options } from "../../../options/types.ts";
import { isWebAddress } from "../../../options/validate.ts";
import type { Labels } from "../../../support/labels.ts";
import { Failure, reasonOf } from "../../../support/diagnostic.ts";
import { ownFile } from "../../../support/own-files.ts";
import { RESOURCE_FOLDER } from "../../../support/paths.ts";
import type { OutputFile } from "../../doclet.ts";
import { readerFilters } from "../../shared/badges.ts";
import { type BrowserSettings, dataScript } from "./site-data.ts";

/** The files, and the paths of those that the layout links to. */
export interface Resources {
  files: OutputFile[];
  stylesheets: string[];
  /** The added ones, each as a path or a web address. */
  scripts: string[];
  favicon: string;
  logo: string | undefined;
}

export function resourcesOf(options: Options, labels: Labels): Resources {
  const { addStylesheet = [], addScript = [], favicon, logo } = options;
  const files: OutputFile[] = [];
  const copy = (what: string, file: string, name = basename(file)): string => {
    const path = `${RESOURCE_FOLDER}/${name}`;
    try {
      files.push({ path, content: readFileSync(file) });
    } catch (cause) {
      throw new Failure("usage", `cannot read the ${what}: ${reasonOf(cause)}`, { place: { file }, cause });
    }
    return path;
  };
  const image = (what: string, file: string | undefined): string | undefined =>
    file && copy(what, file, what + extname(file).toLowerCase());

  // The settings travel within the script, so that they hold with a user's own layout too.
  const settings: BrowserSettings = { labels, filters: readerFilters(options) };
  const hasSettings = Object.keys(labels).length + settings.filters.length > 0;
  const preamble = hasSettings ? dataScript("settings", JSON.stringify(settings)) : "";
  files.push({
    path: `${RESOURCE_FOLDER}/site.js`,
    content: preamble + readFileSync(ownFile("dist", "site.js"), "utf8"),
  });
  // A user's own `head` template may link to this icon, so it is written even beside a favicon.
  const icon = copy("icon", ownFile("templates", "icon.svg"));
  const stylesheets = [
    copy("stylesheet", ownFile("templates", "style.css")),
    // Each gets a numbered folder, since two may have the same name.
    ...addStylesheet.map((file, index) => copy("stylesheet", file, `added-${index + 1}/${basename(file)}`)),
  ];
  const scripts = addScript.map((file, index) =>
    isWebAddress(file) ? file : copy("script", file, `added-script-${index + 1}/${basename(file)}`),
  );
  return {
    files,
    stylesheets,
    scripts,
    favicon: image("favicon", favicon) ?? icon,
    logo: image("logo", logo),
  };
}
