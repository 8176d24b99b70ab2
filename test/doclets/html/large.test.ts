import { expect, onTestFinished, test, vi } from "vitest";
import { isPacked, pack, unpack } from "../../../src/doclets/html/navigation/site-data.ts";
import { LIMITS } from "../../../src/support/limits.ts";
import { StagedFiles } from "../../../src/support/staged-files.ts";
import { folder, readFiles } from "../../support/folder.ts";
import { generate } from "../../support/generate.ts";

const OPTIONS = `export interface Options { /** Heat. */ heat: number; a?: 1; b?: 2; c?: 3 }`;

async function build(source) {
  const cwd = folder({ "src/a.ts": source });
  await generate({ cwd, inputs: ["src"] });
  return readFiles(`${cwd}/docs`);
}

function lower(limit, value) {
  const usual = LIMITS[limit];
  LIMITS[limit] = value;
  onTestFinished(() => void (LIMITS[limit] = usual));
}

test("a page shows a table once, and links to it after that", async () => {
  const files = await build(`${OPTIONS} export interface Oven {
    /** Bakes. */ bake(options: Options): void;
    /** Grills. */ grill(options: Options): void;
    /** Fries. */ fry(options: { /** Oil. */ heat: number; a?: 1; b?: 2; c?: 3 }): void;
  }`);
  const html = String(files["a/Oven.html"]);
  expect(html.match(/Heat\.|Oil\./g)).toEqual(["Heat.", "Oil."]);
  expect(html).toMatch(/id="page-fields-1"[^]*Heat[^]*<a href="#page-fields-1">Properties \(4\), as above/);
});

test("a crowded page only links to an options type, and keeps what a method says of it", async () => {
  lower("tablesOnPage", 1);
  const files = await build(`${OPTIONS} export class Oven {
    bake(options: Options): void {}
    /** @param options.a the shelf */ grill(options: Options): void {}
  }`);
  expect(String(files["a/Oven.html"])).not.toContain("Heat.");
  expect(String(files["a/Oven.html"])).toMatch(/href="Options\.html"[^]*the shelf/);
});

test("a large index is packed, and with its summaries gives the same entries", async () => {
  const read = (files, name) => JSON.parse(/= (.*);/s.exec(files[`resource-files/${name}.js`])[1]);
  const whole = read(await build(OPTIONS), "search-index");
  lower("searchIndex", 10);
  const files = await build(OPTIONS);
  const [packed, summaries] = [read(files, "search-index"), read(files, "summaries")];
  expect([isPacked(whole), isPacked(packed)]).toEqual([false, true]);
  expect(packed).toEqual(pack(whole));
  expect(packed).toContainEqual(["a", 0, 0, 0, 0, 0, "", 0]);
  expect(unpack(packed).map((entry, index) => entry.with(5, summaries[index]))).toEqual(whole);
});

test("output that waits on disk gives the same site", async () => {
  const held = await build(OPTIONS);
  lower("heldOutput", 100);
  expect(await build(OPTIONS)).toEqual(held);
});

test("without a temporary folder, output stays in memory", () => {
  vi.stubEnv("TMPDIR", `${folder({})}/missing`);
  const files = new StagedFiles(0);
  files.set("a", Buffer.from("text"));
  expect(String(files.get("a"))).toBe("text");
  files.close();
});
