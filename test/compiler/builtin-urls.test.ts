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

const NODE_IMPORTS = `
  import type { AsyncHook, AsyncLocalStorage, AsyncResource as Resource } from "node:async_hooks";
  import type { Hash, webcrypto } from "crypto";
  import type { AssetKey } from "node:sea";
  import type { json } from "node:stream/consumers";
  import type { TransformStream } from "node:stream/web";
  import type { Tracing } from "node:trace_events";
  import type { WASI } from "node:wasi";
  import type { Database } from "sqlite";`;

const IMPORTED_PAGES = {
  AsyncHook: "async_hooks",
  AsyncLocalStorage: "async_context",
  Resource: "async_context",
  Hash: "crypto",
  "webcrypto.AesGcmParams": "webcrypto",
  AssetKey: "single-executable-applications",
  TransformStream: "webstreams",
  Tracing: "tracing",
  WASI: "wasi",
  Database: undefined,
};

const GLOBAL_PAGES = {
  AbortSignal: "globals",
  Response: "globals",
  EventTarget: "events",
  "NodeJS.ErrnoException": "errors",
  "NodeJS.ReadableStream": "stream",
  "NodeJS.Require": "modules",
  "NodeJS.Timeout": "timers",
  "NodeJS.RefCounted": undefined,
};

test.each([
  ["with", join(REPOSITORY, "node_modules/@types"), { ...IMPORTED_PAGES, ...GLOBAL_PAGES }],
  ["without", "none", IMPORTED_PAGES],
])("Node's types link to the page that describes them, %s @types/node", async (_, typeRoot, pages) => {
  const names = Object.keys(pages);
  const { site } = await document({
    "tsconfig.json": { compilerOptions: { lib: ["es2022"], typeRoots: [typeRoot] } },
    "src/a.ts": `${NODE_IMPORTS}\nexport type All = [${names.join(", ")}, typeof json];`,
  });
  const urls = (page) => (page ? [`https://nodejs.org/api/${page}.html`] : []);
  for (const [name, page] of Object.entries({ ...pages, json: "webstreams" }))
    expect.soft(site.targetsOf(name), name).toEqual(urls(page));
});
