import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Highlighter } from "../../../src/doclets/html/highlight.ts";
import { planJobs, planSite } from "../../../src/doclets/html/jobs.ts";
import { SecondThread } from "../../../src/doclets/html/thread/second-thread.ts";
import { POND } from "../../run/pond.ts";
import { document } from "../../support/document.ts";
import { COMMAND, command, folder, readFiles } from "../../support/folder.ts";

const FILES = {
  ...POND,
  "src/sums.ts": `
    /** An {@index area of a pond}. */
    export interface Round { /** A {@index radius}. */ r: number }
    export function draw(options: Round): void {}
    /** It is $\\color{red}{x}^2$. */
    export class Square {}`,
};

test("the second thread makes the same files, and leaves those with formulas to the first", async () => {
  const options = { guides: ["guides"], linksource: true };
  const { project } = await document(FILES, options);
  const site = planSite(project, options, { highlighter: new Highlighter() });
  const jobs = planJobs(site);
  const results = await new SecondThread(site, jobs.length).results;
  const texts = (files) => [...files].map(({ path, content }) => [path, Buffer.from(content).toString()]);
  for (const [key, make] of jobs) {
    const own = texts(make());
    if (own.some(([, text]) => text.includes("<math"))) expect(results.has(key)).toBe(false);
    else expect(texts(results.get(key).files)).toEqual(own);
  }
  expect(results.size).toBeLessThan(jobs.length);
});

const hasTaskset = spawnSync("taskset", ["-c", "0", "true"]).status === 0;

test.runIf(hasTaskset)("a large site is the same on one core as on several", () => {
  const methods = Array.from(
    { length: 30 },
    (_, index) => `/** Does \`Frog\` ${index}. */ act${index}(): void {}`,
  );
  const many = Array.from({ length: 100 }, (_, index) => [
    `src/many/c${index}.ts`,
    `export class C${index} {${methods.join("\n")}}`,
  ]);
  const cwd = folder({ ...FILES, ...Object.fromEntries(many) });
  expect(command(cwd, ["-d", "several", "src"]).status).toBe(0);
  expect(
    spawnSync("taskset", ["-c", "0", process.execPath, COMMAND, "-d", "one", "src"], { cwd }).status,
  ).toBe(0);
  expect(readFiles(join(cwd, "one"))).toEqual(readFiles(join(cwd, "several")));
});
