/**
 * The files that tie the versions of a site together.
 * @module
 */
import { readFileSync } from "node:fs";
import { isDeclaration, isMember } from "../../../model/entities.ts";
import { LATEST_FOLDER, type VersionList, VERSIONS_FILE } from "../../../model/versions.ts";
import type { Options } from "../../../options/types.ts";
import { ownFile } from "../../../support/own-files.ts";
import { encodePath, NOT_FOUND_PAGE, RESOURCE_FOLDER } from "../../../support/paths.ts";
import type { OutputFile } from "../../doclet.ts";
import { relativeUrl, urlTo } from "../../shared/addresses.ts";
import { readLabels } from "../../shared/locale.ts";
import type { Site } from "../site.ts";
import { loadTemplates, readTemplates } from "../templates.ts";
import { dataScript, type Landmark } from "./site-data.ts";

const REDIRECT_SCRIPT = "redirect.js";

/** The files at the top of the site. `paths` are the files of the latest version. */
export function versionFiles(list: VersionList, paths: readonly string[], options: Options): OutputFile[] {
  const render = loadTemplates(readTemplates(options.templates), readLabels(options));
  const redirect = (path: string, page: string): OutputFile => ({
    path,
    content: render("redirect", {
      href: relativeUrl(path, `${list.latest}/${page}`),
      version: list.latest,
      script: relativeUrl(path, REDIRECT_SCRIPT),
      icon: relativeUrl(path, `${list.latest}/${RESOURCE_FOLDER}/icon.svg`),
    }),
  });
  const pages = paths.filter((path) => path.endsWith(".html") && path !== NOT_FOUND_PAGE);
  return [
    ...pages.map((page) => redirect(`${LATEST_FOLDER}/${page}`, page)),
    ...(pages.includes("index.html") ? [redirect("index.html", "index.html")] : []),
    { path: REDIRECT_SCRIPT, content: readFileSync(ownFile("dist", REDIRECT_SCRIPT)) },
    { path: ".nojekyll", content: "" },
    { path: "versions.js", content: dataScript("versions", JSON.stringify(list)) },
    { path: VERSIONS_FILE, content: `${JSON.stringify(list, null, 2)}\n` },
  ];
}

/** Lists a version's pages and declarations, so that the menu of another version can find its counterpart here. */
export function landmarksFile({ project, catalog, addresses }: Site, pages: readonly string[]): OutputFile {
  const declarations = catalog.entities.filter(isDeclaration).filter((each) => !isMember(each));
  const landmarks: Landmark[] = [
    ...declarations.map((declaration): Landmark => [
      urlTo("", addresses.of(declaration)),
      ...(declaration.imports ?? []).map(({ from, name }) => `${from} ${name}`),
      declaration.id,
      `${catalog.libraryOf(declaration).name}:${catalog.qualifiedName(declaration)}`,
    ]),
    ...pages.map((page): Landmark => [encodePath(page)]),
  ];
  return {
    path: `${RESOURCE_FOLDER}/landmarks.js`,
    content: dataScript(`landmarks:${project.version}`, JSON.stringify(landmarks)),
  };
}
