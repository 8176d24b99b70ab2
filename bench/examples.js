// What running a thousand examples adds to a run.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { outputFileSync } from "fs-extra/esm";
import { emptyFolder, writeTsconfig } from "./install.js";
import { printHeader, printRow } from "./report.js";
import { cli } from "./tools.js";

const [FILES, EXAMPLES_IN_EACH] = [100, 10];

const unit = (name) => `
/**
 * @example
 * const doubled = ${name}([1, 2]);
 * doubled; // => [2, 4]
 */
export function ${name}(list: number[]): number[] {
  return list.map((each) => each * 2);
}`;

export function benchExamples({ runs }) {
  const cwd = emptyFolder("generated");
  writeTsconfig(cwd);
  for (let file = 0; file < FILES; file++) {
    const units = Array.from({ length: EXAMPLES_IN_EACH }, (_, index) => unit(`double${file}x${index}`));
    outputFileSync(join(cwd, "src", `unit${file}.ts`), units.join("\n"));
  }
  printHeader("Examples", ["Run", "Seconds"]);
  for (const flags of [[], ["--check-examples"], ["--run-examples"]]) {
    const times = Array.from({ length: runs }, () => {
      const start = performance.now();
      execFileSync(process.execPath, [cli, "--check", ...flags, "src"], { cwd });
      return (performance.now() - start) / 1000;
    });
    printRow([["--check", ...flags].join(" "), times.sort((a, b) => a - b)[runs >> 1].toFixed(2)]);
  }
}
