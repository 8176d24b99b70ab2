import { EventEmitter } from "node:events";
import { expect, test, vi } from "vitest";
import { shownPath } from "../../src/cli/terminal.ts";
import { outputTest } from "../../src/cli/watched-paths.ts";
import { Watcher } from "../../src/cli/watcher.ts";
import { isWithin, pathKey, relativePath } from "../../src/support/paths.ts";

const watch = vi.hoisted(() => vi.fn());
vi.mock("chokidar", () => ({ watch }));
vi.mock("node:path", async (real) => ({ ...(await real()).win32, default: (await real()).win32 }));
vi.mock("../../src/sources/disk.ts", async (real) => ({ ...(await real()), isDirectory: () => true }));

/** Watches these paths, and gives the folders and the filter that chokidar gets. */
async function watching(paths, isOutput = () => false) {
  watch.mockImplementation(() => {
    const watcher = new EventEmitter();
    setImmediate(() => watcher.emit("ready"));
    return watcher;
  });
  await new Watcher({ onChange() {}, onError() {}, isOutput }).add(paths, 0);
  const [folders, { ignored }] = watch.mock.lastCall;
  return { folders, ignored };
}

test.each([
  ["C:\\Pond", "C:/Pond"],
  ["c:\\pond", "C:/Pond"],
  ["C:", "C:"],
  ["\\\\nas\\share\\Pond", "//nas/share/Pond"],
])("what is watched below %s is known when chokidar spells it %s", async (ours, theirs) => {
  const { ignored } = await watching([`${ours}\\src`, `${ours}\\README.md`]);
  const watched = ["", "src", "src/deep/duck.ts", "Readme.md"];
  const others = ["notes.txt", "src/node_modules", "src/.git", "src2/a.ts"];
  expect([...watched, ...others].filter((path) => ignored(`${theirs}/${path}`))).toEqual(others);
});

test("a folder that is spelled in two ways is watched once", async () => {
  expect((await watching(["C:\\Pond\\src", "c:\\pond\\README.md"])).folders).toHaveLength(1);
});

test.each([
  ["c:\\pond\\src\\docs", "C:/Pond/src/docs/duck/Duck.html"],
  ["c:\\pond\\src", "C:/Pond/src/duck/Duck.html"],
])("the output in %s does not start another build", async (outDir, page) => {
  const inputs = ["C:\\Pond\\src"];
  const { ignored } = await watching(inputs, outputTest(["duck/Duck.html"], outDir, inputs));
  expect([page, "C:/Pond/src/duck.ts"].map(ignored)).toEqual([true, false]);
});

test("paths compare in any spelling, and one on another drive is outside", () => {
  expect(pathKey("c:/pond/src/")).toBe(pathKey("C:\\Pond\\src"));
  expect(relativePath("C:\\Pond", "c:/pond/src/Duck.ts")).toBe("src/Duck.ts");
  const paths = ["c:/pond/a.ts", "C:\\Ponds\\a.ts", "D:\\Pond\\a.ts"];
  expect(paths.map((path) => isWithin("C:\\Pond", path))).toEqual([true, false, false]);
  expect(shownPath("D:\\Lake\\a.ts", "C:\\Pond")).toBe("D:/Lake/a.ts");
});
