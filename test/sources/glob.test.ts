import { expect, test } from "vitest";
import { document } from "../support/document.ts";

const ROOT = "Work (old) [2] {x}";
const SOURCES = Object.fromEntries(
  ["shop", "i", "generated/client", "[id]", "(admin)/page", "app/(admin)/page"].map((path) => [
    `${ROOT}/src/${path}.ts`,
    "export const a = 1;",
  ]),
);

test.each([
  [
    { inputs: ["../src"], exclude: ["../src/generated/**", "../src/app"] },
    "(admin)/page.ts [id].ts i.ts shop.ts",
  ],
  [
    { inputs: ["../src/**/*.ts"], exclude: ["../src/[id].ts", "**/(admin)/**"] },
    "generated/client.ts i.ts shop.ts",
  ],
  [{ inputs: ["../src/(admin)/*.ts", "../src/*/(admin)/*.ts"] }, "(admin)/page.ts app/(admin)/page.ts"],
])("brackets in a path are no pattern: %j", async (config, expected) => {
  const files = { ...SOURCES, [`${ROOT}/conf/docs.json`]: config };
  const { catalog } = await document(files, {
    inputs: undefined,
    config: `${ROOT}/conf/docs.json`,
    check: true,
  });
  const paths = catalog.entities.filter(({ kind }) => kind === "module").map(({ path }) => path);
  expect(paths.sort().join(" ")).toBe(expected);
});
