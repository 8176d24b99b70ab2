import { join } from "node:path";
import { expect, test } from "vitest";
import { document } from "../support/document.ts";
import { REPOSITORY } from "../support/folder.ts";

const MDN = "https://developer.mozilla.org/docs/Web";
const HANDBOOK = "https://www.typescriptlang.org/docs/handbook/utility-types.html";

test("built-in types link to their documentation where its address is known", async () => {
  const { site } = await document({
    "tsconfig.json": { compilerOptions: { typeRoots: [join(REPOSITORY, "node_modules/@types")] } },
    "src/a.ts": `
      import type { Readable } from "node:stream";
      import type { FileHandle } from "fs/promises";
      /** See {@link WeakMap}. */
      export declare function all(
        a: Promise<Intl.Collator>, b: ReadonlyMap<string, HTMLCanvasElement>, c: Record<string, Awaited<Date>>,
        d: Readable, e: FileHandle, f: Buffer, g: PropertyDescriptorMap,
      ): void;`,
    "src/own.ts": "export class Range {}\nexport declare const range: Range;",
  });
  const expected = {
    Promise: [`${MDN}/JavaScript/Reference/Global_Objects/Promise`],
    WeakMap: [`${MDN}/JavaScript/Reference/Global_Objects/WeakMap`],
    "Intl.Collator": [`${MDN}/JavaScript/Reference/Global_Objects/Intl/Collator`],
    ReadonlyMap: [`${MDN}/JavaScript/Reference/Global_Objects/Map`],
    HTMLCanvasElement: [`${MDN}/API/HTMLCanvasElement`],
    Record: [`${HANDBOOK}#recordkeys-type`],
    Awaited: [`${HANDBOOK}#awaitedtype`],
    Readable: ["https://nodejs.org/api/stream.html"],
    FileHandle: ["https://nodejs.org/api/fs.html"],
    Buffer: ["https://nodejs.org/api/buffer.html"],
    PropertyDescriptorMap: [],
    Range: ["own/Range.html"],
  };
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, site.targetsOf(name)]))).toEqual(
    expected,
  );
});
