// The benchmark's command: Markdown tables on standard output, progress on standard error.
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { benchExamples } from "./examples.js";
import { libraries } from "./install.js";
import { benchPeers } from "./peers.js";
import { printHardware } from "./report.js";
import { benchScaling } from "./scaling.js";
import { benchSearch } from "./search.js";
import { benchSidebar } from "./sidebar.js";
import { cli, ours, tools } from "./tools.js";
import { benchWatch } from "./watch.js";

const sections = {
  scaling: benchScaling,
  watch: benchWatch,
  search: benchSearch,
  sidebar: benchSidebar,
  examples: benchExamples,
};
const allNames = [...Object.keys(libraries), ...Object.keys(sections)];

const usage = `Usage: node bench/run.js [name...] [--runs N] [--tools a,b]

  name     ${allNames.join(", ")} (default: all)
  --runs   runs for each median (default: 5); a peer that takes over a minute runs once
  --tools  ${Object.keys(tools).join(", ")} (default: those that suit each library)`;

function parseOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: "string", default: "5" }, tools: { type: "string" } },
  });
  const names = positionals.length > 0 ? positionals : allNames;
  const chosen = values.tools?.split(",");
  const unknown =
    names.find((name) => !allNames.includes(name)) ?? chosen?.find((tool) => !Object.hasOwn(tools, tool));
  if (unknown !== undefined) throw new Error(`Unknown name "${unknown}"`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs takes a positive whole number");

  const needsOurs = !chosen || chosen.includes(ours) || names.some((name) => name in sections);
  if (needsOurs && !existsSync(cli)) throw new Error(`${cli} is missing: build it first`);
  return { names, runs: Number(values.runs), tools: chosen };
}

let options;
try {
  options = parseOptions();
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}

printHardware();
const libraryNames = options.names.filter((name) => name in libraries);
if (libraryNames.length > 0) await benchPeers(libraryNames, options);
for (const name of options.names) await sections[name]?.(options);
