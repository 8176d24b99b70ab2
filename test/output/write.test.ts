import * as fs from "node:fs";
import { join, relative } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { digest } from "../../src/output/manifest.ts";
import { writeOutput } from "../../src/output/write.ts";
import { MANIFEST_FILE } from "../../src/support/paths.ts";
import { folder, readFiles, writeFiles } from "../support/folder.ts";

/** The disk takes `changesLeft` more changes. The write that fails is cut in half, and a dead run cleans nothing up. */
const disk = vi.hoisted(() => ({ changesLeft: Infinity, isFull: false }));
const withFailures = vi.hoisted(() => (real, names) => {
  const failing = (name) => [
    name,
    (path, ...rest) => {
      if (disk.changesLeft-- > 0 || (disk.isFull && name !== "writeFileSync"))
        return real[name](path, ...rest);
      if (name === "writeFileSync") real.writeFileSync(path, rest[0].subarray(0, 2));
      throw Object.assign(new Error("stopped"), { code: disk.isFull ? "ENOSPC" : "KILLED" });
    },
  ];
  return { ...real, ...Object.fromEntries(names.map(failing)) };
});
vi.mock("node:fs", async (real) => withFailures(await real(), ["writeFileSync", "renameSync", "rmdirSync"]));
vi.mock("fs-extra/esm", async (real) => withFailures(await real(), ["ensureDirSync", "removeSync"]));
const mendDisk = () => Object.assign(disk, { changesLeft: Infinity, isFull: false });
afterEach(mendDisk);

/** Writes some pages, and gives what changed and each message after its file. */
function write(outDir, pages, options = {}) {
  const messages = [];
  const report = (code, message, place) =>
    messages.push(`${place ? relative(outDir, place.file) : ""}: ${message}`);
  const files = new Map(Object.entries(pages).map(([path, text]) => [path, Buffer.from(text)]));
  try {
    return { changed: writeOutput(files, { outDir, report, isInput: () => false, ...options }), messages };
  } catch (error) {
    report(error.code, error.message, error.place);
    return { messages };
  }
}

function pagesIn(outDir) {
  const { [MANIFEST_FILE]: _, ...pages } = readFiles(outDir);
  return pages;
}

describe("the manifest", () => {
  test("lets a later run remove its own stale files and folders, and no others", () => {
    const out = folder({ CNAME: "mine", "b/notes.md": "mine" });
    write(out, { "index.html": "1", "a/deep/x.html": "1", "b/y.html": "1" });
    expect(write(out, { "index.html": "2" }).messages).toEqual([]);
    expect(pagesIn(out)).toEqual({ CNAME: "mine", "b/notes.md": "mine", "index.html": "2" });
    expect(fs.existsSync(join(out, "a"))).toBe(false);
  });

  test("keeps a stale file that was edited, and says so once", () => {
    const out = folder();
    write(out, { "a.html": "1" });
    writeFiles(out, { "a.html": "edited" });
    expect(write(out, {}).messages).toEqual([expect.stringMatching(/^a.html: .* edited/)]);
    expect(write(out, {}).messages).toEqual([]);
    expect(pagesIn(out)).toEqual({ "a.html": "edited" });
  });

  test("of version 1 always loads", () => {
    const manifest = fs.readFileSync(new URL("fixtures/manifest-1.json", import.meta.url));
    const out = folder({ [MANIFEST_FILE]: manifest, "index.html": "old index", "pay/gone.html": "old page" });
    expect(write(out, { "index.html": "new" }).messages).toEqual([]);
    expect(pagesIn(out)).toEqual({ "index.html": "new" });
  });

  test("of a later version stops the run", () => {
    const out = folder({ [MANIFEST_FILE]: { formatVersion: 2 } });
    expect(write(out, { "a.html": "1" }).messages).toEqual([expect.stringContaining("a newer tsdoc-gen")]);
    expect(pagesIn(out)).toEqual({});
  });

  test.for(["", "null", "<<<<<<< HEAD", '{"files":5}', '{"files":{"a.html":5}}'])(
    "%j claims nothing",
    (text) => {
      const out = folder({ [MANIFEST_FILE]: text, "a.html": "mine" });
      expect(write(out, { "a.html": "1" }).messages[0]).toContain("did not write");
    },
  );

  test("cannot name a file outside the directory", () => {
    const root = folder({ "kept.txt": "mine" });
    const paths = [
      "../kept.txt",
      "a/../../kept.txt",
      "..\\kept.txt",
      join(root, "kept.txt"),
      "link/kept.txt",
    ];
    const files = Object.fromEntries(paths.map((path) => [path, digest(Buffer.from("mine"))]));
    writeFiles(root, { [`out/${MANIFEST_FILE}`]: { formatVersion: 1, files } });
    fs.symlinkSync(root, join(root, "out/link"));
    expect(write(join(root, "out"), {})).toEqual({ changed: [], messages: [] });
    expect(fs.readFileSync(join(root, "kept.txt"), "utf8")).toBe("mine");
  });
});

describe("a clash", () => {
  const pages = { "new.html": "1", "index.html": "1", "a/x.html": "1" };

  test("names each file before anything is written, and force overrides it", () => {
    const mine = { "index.html": "mine", a: "mine" };
    const out = folder(mine);
    expect(write(out, pages).messages).toEqual([
      expect.stringMatching(/^index.html: .* did not write/),
      expect.stringMatching(/^a: .* did not write/),
      expect.stringMatching(/nothing was written: 2 files .* --force/),
    ]);
    expect(readFiles(out)).toEqual(mine);
    expect(write(out, pages, { force: true }).messages).toEqual([]);
    expect(pagesIn(out)).toEqual(pages);
  });

  test("with an input or a directory holds even under force", () => {
    const mine = { "index.html": "mine", "new.html/notes.md": "mine" };
    const out = folder(mine);
    const { messages } = write(out, pages, { force: true, isInput: (file) => file.endsWith("index.html") });
    expect(messages.join("\n")).toMatch(/new.html: a directory.*\nindex.html: .* input\n.*another -d$/);
    expect(readFiles(out)).toEqual(mine);
  });

  test("is not an equal file, which stays the user's", () => {
    const out = folder({ "a.html": "same" });
    expect(write(out, { "a.html": "same" }).messages).toEqual([]);
    write(out, {});
    expect(pagesIn(out)).toEqual({ "a.html": "same" });
  });

  test("is a symbolic link, which force replaces and never follows", () => {
    const [out, elsewhere] = [folder(), folder({ "x.html": "mine" })];
    fs.symlinkSync(elsewhere, join(out, "a"));
    fs.symlinkSync(join(elsewhere, "x.html"), join(out, "index.html"));
    fs.symlinkSync(join(elsewhere, "absent"), join(out, "new.html"));
    fs.symlinkSync(join(elsewhere, "x.html"), join(out, MANIFEST_FILE));
    expect(write(out, pages).messages.filter((message) => message.includes("symbolic link"))).toHaveLength(3);
    expect(write(out, pages, { force: true }).messages).toEqual([]);
    expect(pagesIn(out)).toEqual(pages);
    expect(readFiles(elsewhere)).toEqual({ "x.html": "mine" });
  });
});

test("unchanged files are not rewritten", () => {
  const out = folder();
  write(out, { "a.html": "1", "b.html": "1" });
  for (const name of ["a.html", MANIFEST_FILE]) fs.utimesSync(join(out, name), 1, 1);
  expect(write(out, { "a.html": "1", "b.html": "1" }).changed).toEqual([]);
  expect(fs.statSync(join(out, MANIFEST_FILE)).mtimeMs).toBe(1000);
  expect(write(out, { "a.html": "1", "b.html": "2" }).changed).toEqual(["b.html"]);
  expect(fs.statSync(join(out, "a.html")).mtimeMs).toBe(1000);
});

test.for([
  ["a kill", false, "stopped"],
  ["a full disk", true, "the disk is full"],
])("after %s at any point, no page is half-written and the next run succeeds", ([, isFull, reason]) => {
  const first = { "index.html": "first", "a/gone.html": "first", "b/x.html": "first" };
  const second = { "index.html": "second", "b/x.html": "second", "c/new.html": "second" };
  const third = { "index.html": "third" };
  let point = 0;
  for (; ; point++) {
    const out = folder();
    write(out, first);
    Object.assign(disk, { changesLeft: point, isFull });
    const { changed, messages } = write(out, second);
    mendDisk();
    if (changed) break;
    expect(messages).toEqual([expect.stringContaining(reason)]);
    const pages = Object.entries(pagesIn(out)).filter(([path]) => isFull || !path.endsWith(".tmp"));
    expect(pages.filter(([, text]) => text !== "first" && text !== "second")).toEqual([]);
    expect(write(out, third).messages).toEqual([]);
    expect(pagesIn(out)).toEqual(third);
  }
  expect(point).toBeGreaterThan(10);
});

test.skipIf(!process.seteuid)("an unwritable directory is named, and works once it is writable", () => {
  const out = folder();
  const user = process.geteuid();
  fs.chmodSync(out, 0o555);
  // Permissions do not bind root.
  if (user === 0) process.seteuid(65534);
  const { messages } = write(out, { "a.html": "1" });
  process.seteuid(user);
  expect(messages).toEqual([expect.stringContaining("permission denied")]);
  fs.chmodSync(out, 0o755);
  expect(write(out, { "a.html": "1" }).changed).toEqual(["a.html"]);
});

test("a folder with the name of a temporary file is kept", () => {
  const out = folder({ ".tsdoc-gen-1.tmp/kept.txt": "mine" });
  expect(write(out, { "a.html": "1" }).messages).toEqual([]);
  expect(fs.existsSync(join(out, ".tsdoc-gen-1.tmp/kept.txt"))).toBe(true);
});

test("an output directory that is a file is named", () => {
  const out = join(folder({ out: "mine" }), "out");
  expect(write(out, { "a.html": "1" }).messages).toEqual([
    expect.stringMatching(/file is in the way|not a directory/),
  ]);
});

test("wherever the disk fills up, no page links to a missing one", () => {
  for (let changes = 0; changes < 12; changes++) {
    const outDir = folder({});
    write(outDir, { "index.html": "old.html", "old.html": "index.html" });
    Object.assign(disk, { changesLeft: changes, isFull: true });
    write(outDir, { "index.html": "new.html", "new.html": "index.html" });
    mendDisk();
    const files = readFiles(outDir);
    expect(files).toHaveProperty([files["index.html"]]);
  }
});
