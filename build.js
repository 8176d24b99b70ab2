// Builds dist/: the command, the API and the worker, the browser scripts, the compiled templates, the schema and the types.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { emptyDirSync, writeJsonSync } from "fs-extra/esm";
import Handlebars from "handlebars";
import { build } from "rolldown";

emptyDirSync("dist");

/**
 * The parts that a usual run loads, in its order. Each is one file, with all that it imports and no earlier one does.
 * The bundler would make a file for each set of features that shares some code, and a run would load eighty.
 */
const PARTS = {
  command: /src\/(?:cli\/diagnostics|options\/(?:arguments|help|validate))\.ts$/,
  start: /src\/cli\/run-once\.ts$/,
  client: /src\/compiler\/program\/session\.ts$/,
  stages: /src\/run\/stages\.ts$/,
  compile: /src\/compiler\/index\.ts$/,
  pages: /src\/doclets\/shared\//,
  html: /src\/doclets\/html\/index\.ts$/,
};
const groups = Object.entries(PARTS).map(([name, path]) => ({
  name,
  test: (id) => path.test(id.replaceAll("\\", "/")),
}));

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
  preserveEntrySignatures: "allow-extension",
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    codeSplitting: { groups },
    minify: { mangle: false, compress: false },
  },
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

/** Writes the built-in templates as a function of the helpers. */
function writeTemplates(file, handlebars, options) {
  const templates = readdirSync("templates", { recursive: true })
    .filter((path) => path.endsWith(".hbs"))
    .sort((a, b) => (a < b ? -1 : 1))
    .map((path) => {
      // The templates' indentation is for their readers, and would be a tenth of every site.
      const source = readFileSync(join("templates", path), "utf8").replace(/^ +/gm, "");
      const all = { ...COMPILE_OPTIONS, knownHelpers, knownHelpersOnly: true, ...options };
      const compiled = /** @type {string} */ (handlebars.precompile(source, all));
      // Each call of a helper would build its place anew, and only strict templates report places.
      const code = all.strict ? compiled : compiled.replace(/,"loc":\{"start":\{.*?\}\}/g, "");
      return `${JSON.stringify(basename(path, ".hbs"))}: ${code}`;
    });
  writeFileSync(file, `module.exports = (ownHelpers) => ({\n${templates.join(",\n")}\n});\n`);
}

// A user's template may include these or be included by them, so they check each name and pass on `@root` as it does.
writeTemplates("dist/templates-strict.cjs", Handlebars, {});

// Among themselves they need none of that, and look names up directly.
class DirectLookup extends Handlebars.JavaScriptCompiler {
  compiler = DirectLookup;
  nameLookup(parent, name, type) {
    return [type === "helper" ? "ownHelpers" : parent, `[${JSON.stringify(name)}]`];
  }
}
writeTemplates(
  "dist/templates.cjs",
  Object.assign(Handlebars.create(), { JavaScriptCompiler: DirectLookup }),
  { strict: false, data: false },
);

const { configSchema } = await load("src/options/help.ts");
writeJsonSync("dist/schema.json", configSchema(), { spaces: 2 });

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
