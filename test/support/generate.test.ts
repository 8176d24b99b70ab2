import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate as generateAlone } from "../../src/index.ts";
import { folder, writeFiles } from "./folder.ts";
import { generate } from "./generate.ts";

test("the shared compiler gives what a new one gives, whatever it has read before", async () => {
  const cwd = folder({
    "src/a.ts": `
      import { made } from "./b.js";
      export const all = [made, new Date().extra, process.pid] as const;`,
  });
  const compare = async () => {
    const options = { cwd, inputs: ["src"], check: true };
    expect(await generate(options)).toEqual(await generateAlone(options));
  };
  await compare();
  writeFiles(cwd, { "src/b.ts": "export const made = 1; declare global { interface Date { extra: 2 } }" });
  await compare();
  writeFiles(cwd, { "src/b.ts": "export const made = 3;", "package.json": { name: "renamed" } });
  await compare();
  rmSync(join(cwd, "src/b.ts"));
  writeFiles(cwd, { "node_modules/@types/node/index.d.ts": "declare var process: { pid: 4 };" });
  await compare();
});
