import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { command, readFiles, REPOSITORY, writeFiles } from "../support/folder.ts";
import { readSite } from "../support/site.ts";
import { authored, OWN_PAGES, SITES } from "./sites.ts";

/** What is installed stays here for the next run. */
const HOME = process.env.FRAMEWORKS_DIR ?? join(tmpdir(), "tsdoc-gen-frameworks");
const QUIET = {
  CI: "1",
  NO_UPDATE_NOTIFIER: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  DOCUSAURUS_NO_PERSISTENT_CACHE: "true",
};

const OF_VITEST = { NODE_ENV: undefined, BASE_URL: undefined, MODE: undefined };

function run(cwd, program, args) {
  try {
    execFileSync(program, args, {
      cwd,
      env: { ...process.env, ...QUIET, ...OF_VITEST },
      encoding: "utf8",
      stdio: "pipe",
    });
  } catch (error) {
    throw new Error(`${args.join(" ")} failed:\n${error.stdout}\n${error.stderr}`.slice(0, 5000), {
      cause: error,
    });
  }
}

function buildSite(name) {
  const { packages, build, docs, statics, built, files } = SITES[name];
  const home = join(HOME, name);
  writeFiles(home, { "package.json": { private: true, dependencies: packages } });
  if (!existsSync(join(home, "node_modules")))
    run(home, "npm", ["install", "--ignore-scripts", "--no-audit"]);
  for (const stale of [docs, statics, built, "library", "node_modules/.astro"])
    rmSync(join(home, stale), { recursive: true, force: true });
  writeFiles(home, files);
  writeFiles(join(home, docs), OWN_PAGES);

  const library = join(home, "library");
  cpSync(join(REPOSITORY, "test/fixtures/awkward"), library, { recursive: true });
  // Starlight alone leaves the base to the author.
  writeFiles(library, {
    "src/store.ts": authored(docs, name === "starlight" ? "/repo/guide/start/" : "/guide/Start"),
  });
  for (const [cwd, folder, ...args] of [
    [join(REPOSITORY, "sample-project"), "sample/api", "--guides", "guides", "src"],
    [library, "awkward", "src"],
  ]) {
    const out = join(home, docs, folder);
    expect(command(cwd, ["-quiet", "-doclet", name, "-d", out, ...args]).stderr).toBe("");
    const linked = Object.keys(readFiles(out)).filter((path) =>
      /doc-files\/|resource-files\/|^llms/.test(path),
    );
    for (const path of linked) cpSync(join(out, path), join(home, statics, folder, path));
  }
  run(home, "npx", ["--no", ...build]);
  return readSite(join(home, built));
}

/** Follows each link and image as a host under `/repo/` would. */
function deadLinks({ files, pages }) {
  return Object.entries(pages).flatMap(([from, { links }]) =>
    links.flatMap(({ to, label }) => {
      if (/^[a-z]+:|^\/\//i.test(to) || from === "404.html" || to.endsWith("favicon.svg")) return [];
      const [url, anchor] = to.split("#");
      const path = (
        url.startsWith("/") ? decodeURIComponent(url).replace(/^\/repo(?:\/|$)/, "./") : url
      ).split("?")[0];
      const file = [path, `${path}.html`, `${path}/index.html`]
        .map((each) => posix.normalize(each))
        .find((each) => each in files);
      const hasAnchor = !anchor || !pages[file] || pages[file].ids.includes(decodeURIComponent(anchor));
      return file && hasAnchor ? [] : [`${from}: ${label} -> ${to}`];
    }),
  );
}

test.for(Object.keys(SITES))("%s builds the sample and awkward input, and no link is dead", (name) => {
  const site = buildSite(name);
  // The awkward fixture has links that are dead as they are written.
  expect([...new Set(deadLinks(site))].filter((fault) => !/: rooted|logo\.png$/.test(fault))).toEqual([]);

  const [, { text, html, links, ids }] = Object.entries(site.pages).find(([path]) =>
    /awkward\/store\/Store(?:\/index)?\.html$/.test(path),
  );
  for (const words of [
    "Holds a </script> and a",
    "{{ 1 + 1 }}",
    "{{ 2 + 2 }} <Badge>",
    "{{ 3 + 3 }}",
    "Inside a tip.",
    "Inside a list.",
    "Word",
  ])
    expect(text).toContain(words);
  expect(text).not.toMatch(/:::|\[!|\[\^|\{#|title=/);
  expect(html).toMatch(/class="[^"]*(?:custom-block|admonition-tip|aside--tip)/);
  expect(ids).toEqual(expect.arrayContaining(["value-dollar", "underscore-value", "old"]));
  const targetOf = (label) => links.find((each) => each.label === label).to;
  expect(targetOf("the start")).toMatch(/guide\/start\b.*#first-steps$/i);
  expect(targetOf("the top")).toMatch(/^\/repo\/guide\/start/i);
  expect(targetOf("its stream")).toMatch(/#value-dollar$/);
});
