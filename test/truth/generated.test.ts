import { join } from "node:path";
import { API } from "typescript/sync";
import { expect, onTestFinished, test } from "vitest";
import { Catalog } from "../../src/model/catalog.ts";
import { folder, readFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { judge, programOf } from "./judge.ts";
import { library } from "./library.ts";

// FUZZ_SEED and FUZZ_RUNS turn this into a longer search. Each library has a seed of its own, from FUZZ_SEED on.
const [first, count] = [Number(process.env.FUZZ_SEED ?? 1), Number(process.env.FUZZ_RUNS ?? 50)];
/** This many libraries share a run, each as an entry point. */
const BATCH = 25;

function packageOf(seeds) {
  const files = seeds.flatMap((seed) =>
    Object.entries(library(seed)).map(([name, text]) => [`src/${seed}/${name}`, text]),
  );
  const exports = Object.fromEntries(seeds.map((seed) => [`./${seed}`, `./src/${seed}/index.ts`]));
  return folder({
    ...Object.fromEntries(files),
    "package.json": { name: "made", exports },
    "tsconfig.json": { compilerOptions: { strict: true } },
  });
}

/** Parts that are combined freely do not always fit, so the compiler picks the libraries that are valid. */
function validAmong(api, seeds) {
  const cwd = packageOf(seeds);
  const { program, dispose } = programOf(
    api,
    seeds.map((seed) => join(cwd, `src/${seed}/index.ts`)),
  );
  const errors = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()];
  dispose();
  return seeds.filter((seed) => !errors.some(({ fileName }) => fileName.includes(`/src/${seed}/`)));
}

test(
  "the compiler confirms all that is stated of generated libraries",
  { timeout: 60_000 + 1000 * count },
  async () => {
    const api = new API({});
    onTestFinished(() => api.close());
    const judged = { libraries: 0 };
    const faults = [];
    for (let from = first; judged.libraries < count; from += BATCH) {
      const seeds = validAmong(
        api,
        Array.from({ length: BATCH }, (_, index) => from + index),
      );
      const cwd = packageOf(seeds);
      const { project, diagnostics } = await generate({ cwd, doclet: ["html", "json", "markdown"] });
      faults.push(
        ...diagnostics.map(({ file, message }) => [file, message]),
        ...judge(api, cwd, new Catalog(project), judged),
      );
      for (const [path, text] of Object.entries(readFiles(join(cwd, "docs"))))
        if (/secret\d/i.test(text)) faults.push([path, `hidden: ${/.{0,80}secret\d.{0,40}/i.exec(text)[0]}`]);
      judged.libraries += seeds.length;
    }
    if (process.env.FUZZ_RUNS) console.log(judged);
    expect(faults.map((fault) => fault.join(": "))).toEqual([]);
    const kinds = ["imports", "syntax", "members", "optional", "readonly", "types", "comments"];
    expect(kinds.filter((kind) => !(judged[kind] > count))).toEqual([]);
  },
);
