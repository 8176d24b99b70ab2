import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { whileLocked } from "../../src/output/lock.ts";
import { folder } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { release } from "../support/releases.ts";

const LOCK = ".tsdoc-gen.lock";
const versionsIn = (site) => JSON.parse(readFileSync(join(site, "versions.json"), "utf8")).versions;
const publish = (outDir, version, code, more = {}) =>
  generate({ cwd: folder(release(version, code)), outDir, versioned: true, ...more });

test("a run waits for one that is writing", async () => {
  const site = folder({ [LOCK]: `${process.pid} ${hostname()}` });
  const events = [];
  const waiting = whileLocked(site, () => events.push("written"));
  await setTimeout(120);
  events.push("released");
  rmSync(join(site, LOCK));
  await waiting;
  expect(events).toEqual(["released", "written"]);
  expect(existsSync(join(site, LOCK))).toBe(false);
});

test("the lock of a killed run, or a silent one of another machine, blocks nothing", async () => {
  const site = folder({ [LOCK]: `${spawnSync(process.execPath, ["-e", ""]).pid} ${hostname()}` });
  expect(await whileLocked(site, () => 1)).toBe(1);
  writeFileSync(join(site, LOCK), "1 elsewhere");
  utimesSync(join(site, LOCK), 0, 0);
  expect(await whileLocked(site, () => 2)).toBe(2);
});

test("a version that is added during a run stays in the list", async () => {
  const site = folder({});
  const slow = folder({
    "slow.mjs": "export default async () => { await globalThis.meanwhile(); return []; };",
  });
  globalThis.meanwhile = () => publish(site, "1.1.0", "export const a = 1;");
  await publish(site, "1.0.0", "export const a = 1;", { doclet: ["html", join(slow, "slow.mjs")] });
  delete globalThis.meanwhile;
  expect(versionsIn(site)).toEqual(["1.1.0", "1.0.0"]);
});

test("the folders restore a lost list of versions, and latest/ can be linked to", async () => {
  const site = folder({});
  await publish(site, "1.0.0", "export class A {} export const b = 1;");
  rmSync(join(site, "versions.json"));
  const { diagnostics } = await publish(site, "1.0.1", "export class A {}", { checkVersion: true });
  expect(diagnostics).toMatchObject([{ code: "breaking-change" }]);
  expect(versionsIn(site)).toEqual(["1.0.1", "1.0.0"]);
  const cwd = folder(release("1.0.0", "/** See {@link lib!A}. */ export const c = 1;", { name: "user" }));
  expect((await generate({ cwd, link: [join(site, "latest")] })).diagnostics).toEqual([]);
  expect(readFileSync(join(cwd, "docs/index/module-summary.html"), "utf8")).toContain("latest/index/A.html");
});
