// Builds dist/: the command, the API and the worker, the browser scripts, the compiled templates, the schema and the types.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { emptyDirSync, writeJsonSync } from "fs-extra/esm";
import Handlebars from "handlebars";
import { build } from "rolldown";

emptyDirSync("dist");

// A few files load faster than a hundred, which saves a tenth of a small run. So the libraries that nearly every run
// loads are bundled too, and package.json pins the compiler that the bundled client belongs to.
const { output } = await build({
  input: {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    render: "src/doclets/html/thread/render.ts",
    examples: "src/examples/child/main.ts",
  },
  platform: "node",
  external: (id) => id.startsWith("node:") || id === "chokidar",
  output: { dir: "dist", chunkFileNames: "chunks/[name].js", minify: { mangle: false, compress: false } },
});
const modules = output.flatMap(({ moduleIds }) => moduleIds ?? []);
const bundled = new Set(
  modules.flatMap((id) => /.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []),
);
const notices = [...bundled]
  .sort((a, b) => (a < b ? -1 : 1))
  .flatMap((folder) => {
    const files = readdirSync(folder).filter((name) => /^(?:licen[cs]e|notice)/i.test(name));
    if (files.length === 0) throw new Error(`${folder} is bundled, but has no licence file`);
    return files.map(
      (name) => `## ${basename(folder)}: ${name}\n\n${readFileSync(join(folder, name), "utf8")}`,
    );
  });
writeFileSync("dist/THIRD-PARTY.txt", notices.join("\n"));
chmodSync("dist/cli.js", 0o755);

// Classic scripts, since a module does not load from file://.
for (const [name, source] of Object.entries({ site: "main", redirect: "redirect", live: "live" }))
  await build({
    input: `templates/browser/${source}.ts`,
    output: { file: `dist/${name}.js`, format: "iife", minify: true },
  });

/** Runs one of the sources that the build itself needs. */
async function load(input) {
  const [{ code }] = (await build({ input, platform: "node", write: false })).output;
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

const { COMPILE_OPTIONS } = await load("src/doclets/html/compile-options.ts");
// Without this, every `{{name}}` would first be looked for among the helpers.
const knownHelpers = { t: true, html: true, linkTo: true, badgeText: true };
const options = { ...COMPILE_OPTIONS, knownHelpers, knownHelpersOnly: true };
const templates = readdirSync("templates", { recursive: true })
  .filter((path) => path.endsWith(".hbs"))
  .sort((a, b) => (a < b ? -1 : 1))
  .map((path) => {
    // The templates' indentation is for their readers, and would be a tenth of every site.
    const source = readFileSync(join("templates", path), "utf8").replace(/^ +/gm, "");
    const compiled = /** @type {string} */ (Handlebars.precompile(source, options));
    return `${JSON.stringify(basename(path, ".hbs"))}: ${compiled}`;
  });
writeFileSync("dist/templates.cjs", `module.exports = {\n${templates.join(",\n")}\n};\n`);

const { configSchema } = await load("src/options/help.ts");
writeJsonSync("dist/schema.json", configSchema(), { spaces: 2 });

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
