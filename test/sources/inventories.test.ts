import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "../../src/support/limits.ts";
import { document } from "../support/document.ts";
import { folder, REPOSITORY } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { readSite } from "../support/site.ts";

/** Sites that are already hosted have this format, so the file must never change. */
const VERSION_1 = readFileSync(join(REPOSITORY, "test/fixtures/inventory-v1.json"), "utf8");

const USER = {
  "node_modules/clocks/package.json": { name: "clocks", types: "dist/index.d.ts" },
  "node_modules/clocks/dist/index.d.ts": "export declare class Clock { wind(): void }",
  "src/tower.ts": `
    import type { Clock } from "clocks";
    /** Calls {@link Clock#wind the winder}. */
    export function tend(clock: Clock): void {}`,
};

async function serve(answer) {
  const server = createServer(answer).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

test.each(["/api", "/api/", "/api/index.html#top"])(
  "-link to %s links a package that has only declarations",
  async (path) => {
    const { url } = await serve((request, response) =>
      response.end(request.url === "/api/inventory.json" ? VERSION_1 : ""),
    );
    const { site } = await document(USER, { link: [url + path] });
    expect(site.targetsOf("Clock")).toEqual([`${url}/api/clock/Clock.html`]);
    expect(site.targetsOf("the winder")).toEqual([`${url}/api/clock/Clock.html#wind`]);
  },
);

test("-linkoffline reads a copy, and asks the site nothing", async () => {
  const answer = vi.fn((_, response) => response.end());
  const { url } = await serve(answer);
  const { site } = await document(
    { ...USER, "copy/inventory.json": VERSION_1 },
    { linkoffline: [[url, "copy"]] },
  );
  expect(site.targetsOf("Clock")).toEqual([`${url}/clock/Clock.html`]);
  expect(answer).not.toHaveBeenCalled();
});

test("-link to the directory of a generated site gives relative links that work", async () => {
  const cwd = folder({
    ...USER,
    "clocks/package.json": { name: "clocks", main: "dist/index.js" },
    "clocks/src/index.ts": 'export * from "./clock.js";',
    "clocks/src/clock.ts": "export class Clock { wind(): void {} }",
  });
  await generate({ cwd: join(cwd, "clocks"), inputs: ["src"], outDir: "../www/the clocks" });
  const { diagnostics } = await generate({
    cwd,
    inputs: ["src"],
    outDir: "www/tower",
    link: ["www/the clocks"],
  });
  const site = readSite(join(cwd, "www"));
  expect([diagnostics, site.faults]).toEqual([[], []]);
  expect(site.targetsOf("the winder")).toEqual(["the clocks/clock/Clock.html#wind"]);
});

test("each inventory that cannot be used is a warning that names it, and the others still link", async () => {
  const withUrl = (url) => VERSION_1.replace("clock/Clock.html", url);
  const cases = {
    missing: [(response) => response.writeHead(404).end(), "the server answered 404"],
    page: [(response) => response.end("<html>"), "it is not valid JSON"],
    other: [(response) => response.end('{"libraries":3}'), "it is not a tsdoc-gen inventory"],
    newer: [(response) => response.end('{"formatVersion":2}'), "a newer tsdoc-gen wrote it"],
    scheme: [(response) => response.end(withUrl("javascript:void(0)")), "it is not a tsdoc-gen inventory"],
    climbing: [(response) => response.end(withUrl("a/../../b.html")), "it is not a tsdoc-gen inventory"],
    large: [(response) => response.end(Buffer.alloc(LIMITS.inventory + 1)), "it is over the limit of 32 MB"],
  };
  const { url } = await serve((request, response) => {
    const [answer] = cases[request.url.split("/")[1]] ?? [() => response.end(VERSION_1)];
    answer(response);
  });
  const link = [...Object.keys(cases).map((name) => `${url}/${name}`), "nowhere", `${url}/good`];
  const { exitCode, diagnostics, site } = await document(USER, { link, expected: ["inventory"] });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    ...Object.entries(cases).map(
      ([name, [, reason]]) => `cannot use the inventory of ${url}/${name}: ${String(reason)}`,
    ),
    "cannot use the inventory of nowhere: no such file or directory",
  ]);
  expect(exitCode).toBe(0);
  expect(site.targetsOf("Clock")).toEqual([`${url}/good/clock/Clock.html`]);
});

test.each([
  ["never answers", () => {}],
  ["stops halfway", (response) => response.write("{")],
])("a server that %s is given up on", async (_, answer) => {
  // The time is up as soon as the server has done all that it will.
  const clock = new AbortController();
  const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValue(clock.signal);
  onTestFinished(() => timeout.mockRestore());
  const { url } = await serve((__, response) => {
    answer(response);
    setTimeout(() => clock.abort(new DOMException("", "TimeoutError")), 50);
  });
  const { diagnostics } = await document(USER, { link: [url], expected: ["inventory"] });
  expect(timeout).toHaveBeenCalledWith(LIMITS.inventoryTime);
  expect(diagnostics).toMatchObject([
    { message: `cannot use the inventory of ${url}: no answer in 10 seconds` },
  ]);
});
