import type { Doclet, OutputFile } from "../doclet.ts";
import { assetFiles } from "../shared/assets.ts";
import { Highlighter } from "./highlight.ts";
import { planJobs, planSite } from "./jobs.ts";
import { notFoundPage } from "./navigation/not-found-page.ts";
import { landmarksFile } from "./navigation/version-files.ts";
import { editedKeys } from "./reuse/edits.ts";
import { PageCache } from "./reuse/page-cache.ts";
import type { Site } from "./site.ts";
import { sitemapFiles } from "./sitemap.ts";
import { isWorthSharing, SecondThread } from "./thread/second-thread.ts";

/** Makes the doclet that writes the site. In watch mode it reuses highlighted code and whole pages from call to call. */
export function createHtmlDoclet(): Doclet {
  const highlighter = new Highlighter();
  const cache = new PageCache();
  let earlier: Site | undefined;
  return (project, { options }) => {
    const isWatched = "watch" in options && options.watch === true;
    const site = planSite(project, options, { highlighter, cache: isWatched ? cache : undefined });
    const edited = earlier?.setting === site.setting ? editedKeys(earlier, site) : undefined;
    if (!edited) highlighter.startBuild();
    cache.startBuild(edited);
    if (isWatched) earlier = site;
    return writeSite(site, !edited && isWorthSharing(site));
  };
}

async function* writeSite(site: Site, isShared: boolean): AsyncGenerator<OutputFile> {
  const { project, options } = site;
  const jobs = planJobs(site);
  const thread = isShared ? new SecondThread(site, jobs.length) : undefined;
  const paths: string[] = [];
  try {
    for (const [key, make] of jobs) {
      const made = !thread || thread.claim() ? undefined : (await thread.results).get(key);
      if (made) site.cache?.put(key, made);
      for (const file of made?.files ?? site.keep(key, make)) {
        if (file.path.endsWith(".html")) paths.push(file.path);
        yield file;
      }
    }
  } finally {
    thread?.stop();
  }

  const assets = assetFiles(project, (asset) => site.addresses.localPath(asset));
  const copied = assets.map(({ path }) => path);
  yield* [
    ...(options.baseUrl ? [notFoundPage(site, options.baseUrl)] : []),
    ...site.resources.files,
    ...site.formulas.files(),
    ...site.diagrams.files(),
    ...(options.versioned ? [landmarksFile(site, paths)] : []),
    ...assets,
    // GitHub Pages would otherwise leave out every name that starts with an underscore.
    { path: ".nojekyll", content: "" },
    ...(options.baseUrl ? sitemapFiles(options.baseUrl, paths, copied) : []),
  ];
}
