// Our tool beside its peers, on published libraries.
import { installLibrary, libraries } from "./install.js";
import { compare } from "./measure.js";
import { printHeader, printRow, resultCells } from "./report.js";
import { ours } from "./tools.js";

export async function benchPeers(names, { runs, tools }) {
  printHeader(`Cold runs: medians, and in brackets the ratio to ${ours}.`, [
    "Library",
    "Tool",
    "Runs",
    "Time",
    "Peak memory",
    "Output",
  ]);
  for (const name of names) {
    const chosen = tools ?? [ours, ...libraries[name].peers];
    const results = await compare(chosen, installLibrary(name), runs, libraries[name].input);
    for (const [tool, result] of results) {
      const baseline = tool === ours ? undefined : results.get(ours);
      printRow([name, tool, result?.runs ?? "", ...resultCells(result, baseline)]);
    }
  }
}
