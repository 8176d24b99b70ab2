import { renameSync } from "node:fs";
import { join } from "node:path";
import { removeSync } from "fs-extra/esm";
import { afterEach, expect, test, vi } from "vitest";
import { Directory } from "../../src/output/directory.ts";
import { readManifest } from "../../src/output/manifest.ts";
import { writeOutput } from "../../src/output/write.ts";
import { MANIFEST_FILE } from "../../src/support/paths.ts";
import { folder, readFiles, writeFiles } from "../support/folder.ts";

const spyingOn = vi.hoisted(() => (real, name) => ({ ...real, [name]: vi.fn(real[name]) }));
vi.mock("node:fs", async (real) => spyingOn(await real(), "renameSync"));
vi.mock("fs-extra/esm", async (real) => spyingOn(await real(), "removeSync"));
afterEach(() => void vi.resetAllMocks().restoreAllMocks());

function write(outDir, pages) {
  const files = new Map(Object.entries(pages).map(([path, text]) => [path, Buffer.from(text)]));
  writeOutput(files, { outDir, report() {}, isInput: () => false });
}

function pagesIn(outDir) {
  const { [MANIFEST_FILE]: _, ...pages } = readFiles(outDir);
  return pages;
}

/** Pretends to be on a system, and gives the spy that stands in for its pauses. */
function on(platform) {
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  return vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
}

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test.each(["EPERM", "EACCES", "EBUSY"])("on Windows, a reader that causes %s is waited for", (code) => {
  const outDir = folder();
  write(outDir, { "a.html": "old", "b.html": "stale" });
  const pause = on("win32");
  for (const change of [renameSync, removeSync])
    change.mockImplementationOnce(failing(code)).mockImplementationOnce(failing(code));
  write(outDir, { "a.html": "new" });
  expect(pagesIn(outDir)).toEqual({ "a.html": "new" });
  expect(pause).toHaveBeenCalledTimes(4);
});

test.each([
  ["win32", "EPERM", true],
  ["win32", "ENOSPC", false],
  ["linux", "EPERM", false],
])("on %s, a lasting %s is an error that leaves the old page", (platform, code, waits) => {
  const outDir = folder();
  write(outDir, { "a.html": "old" });
  const pause = on(platform);
  renameSync.mockImplementation(failing(code));
  expect(() => write(outDir, { "a.html": "new" })).toThrow("cannot write it");
  expect(pagesIn(outDir)).toEqual({ "a.html": "old" });
  expect(pause.mock.calls.length > 0).toBe(waits);
});

test.each(["old", "new"])(
  "where case is ignored, a page may change only its name's case: %s content",
  (text) => {
    const outDir = folder();
    vi.spyOn(Directory.prototype, "absolute").mockImplementation((path) => join(outDir, path.toLowerCase()));
    write(outDir, { "net/Url.html": "old" });
    write(outDir, { "Net/URL.html": text });
    expect(pagesIn(outDir)).toEqual({ "net/url.html": text });
    expect([...readManifest(outDir).keys()]).toEqual(["Net/URL.html"]);
  },
);

test.runIf(process.platform === "linux")(
  "where case counts, a user's file is not taken for a stale page",
  () => {
    const outDir = folder();
    write(outDir, { "Url.html": "old" });
    writeFiles(outDir, { "URL.html": "mine" });
    expect(() => write(outDir, { "URL.html": "new" })).toThrow("1 file would be lost");
  },
);
