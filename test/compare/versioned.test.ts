import { cpSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, readFiles, REPOSITORY, writeFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { release } from "../support/releases.ts";

const publish = (outDir, version, code = "export class A {}", options = {}) =>
  generate({ cwd: folder(release(version, code)), outDir, versioned: true, ...options });
const listIn = (outDir) => JSON.parse(readFiles(outDir)["versions.json"]);

test("the top leads to the highest stable version, and no run touches another version", async () => {
  const outDir = folder();
  await publish(outDir, "1.10.0", "export class B {}", { baseUrl: "https://example.org/lib/" });
  const first = readFiles(join(outDir, "1.10.0"));
  await publish(outDir, "2.0.0-rc.1");
  await publish(outDir, "1.9.0");
  const files = readFiles(outDir);
  expect(readFiles(join(outDir, "1.10.0"))).toEqual(first);
  expect(listIn(outDir)).toEqual({
    formatVersion: 1,
    latest: "1.10.0",
    versions: ["2.0.0-rc.1", "1.10.0", "1.9.0"],
  });
  expect(files["index.html"]).toContain('href="1.10.0/index.html"');
  expect(files["latest/index/B.html"]).toContain('href="../../1.10.0/index/B.html"');
  expect(files["latest/index/A.html"]).toBeUndefined();
  expect(first["index/B.html"]).toContain('href="https://example.org/lib/1.10.0/index/B.html"');
  expect(files["404.html"]).toBe(first["404.html"]);

  rmSync(join(outDir, "1.10.0"), { recursive: true });
  await publish(outDir, "1.9.0");
  expect(listIn(outDir).latest).toBe("1.9.0");
});

test("a version is compared with the one before, and remembers when each name came", async () => {
  const outDir = folder();
  await publish(outDir, "1.0.0");
  await publish(outDir, "1.1.0", "export class A {} export class B {}");
  await publish(outDir, "1.2.0-rc.1", "export class A { m() {} } export class B {}");
  const { project } = await publish(outDir, "1.2.0", "export class A { m() {} } export class B {}");
  expect(project.comparisons).toMatchObject([{ earlierVersion: "1.1.0", changes: [{ name: "A.m" }] }]);
  const files = readFiles(join(outDir, "1.2.0"));
  expect(files["index/B.html"]).toContain("since 1.1.0");
  expect(files["index/A.html"]).toContain("since 1.2.0");
  expect(files["new-list.html"]).toContain("1.1.0");

  const guarded = await publish(outDir, "1.3.0", "export class B {}", { check: true, checkVersion: true });
  expect(guarded.diagnostics).toMatchObject([{ code: "breaking-change" }]);
  expect(readdirSync(outDir)).not.toContain("1.3.0");
});

test("the first format of the list still loads", async () => {
  const outDir = folder();
  await publish(outDir, "1.0.0");
  cpSync(join(outDir, "1.0.0"), join(outDir, "2.0.0"), { recursive: true });
  cpSync(join(REPOSITORY, "test/fixtures/versions-v1.json"), join(outDir, "versions.json"));
  expect((await publish(outDir, "1.1.0")).diagnostics).toEqual([]);
  expect(listIn(outDir).versions).toEqual(["2.0.0", "1.1.0", "1.0.0"]);
});

test("a run that fails leaves the list and every version as they were", async () => {
  const outDir = folder();
  await publish(outDir, "1.0.0");
  writeFiles(outDir, { "2.0.0/index.html": "mine" });
  const before = readFiles(outDir);
  expect((await publish(outDir, "2.0.0")).exitCode).toBe(1);
  const plain = await publish(outDir, "2.0.0", undefined, { versioned: false });
  expect(plain.diagnostics[0].message).toContain("add --versioned");
  expect(readFiles(outDir)).toEqual(before);
});

test("no version leads out of the folder", async () => {
  const root = folder({ "elsewhere/kept": "" });
  const outDir = join(root, "site");
  for (const version of ["../out", "1.0.0-a/../../out", "latest", undefined])
    expect((await publish(outDir, version)).exitCode).toBe(2);
  writeFiles(outDir, { "versions.json": { formatVersion: 1, versions: ["../elsewhere"] } });
  expect((await publish(outDir, "1.0.0")).diagnostics[0].message).toContain("not a list of versions");
  symlinkSync(join(root, "elsewhere"), join(outDir, "1.0.0"));
  expect((await publish(outDir, "1.0.0")).diagnostics[0].message).toContain("symbolic link");
  expect(readdirSync(join(root, "elsewhere"))).toEqual(["kept"]);
});
