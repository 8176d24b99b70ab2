import { once } from "node:events";
import { existsSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { executablePath, launch } from "../support/browser.ts";
import { COMMAND, command, folder, readFiles, writeFiles } from "../support/folder.ts";
import { childrenOf, eventually, isRunning, startNode } from "../support/processes.ts";

const FILES = {
  "src/pond/duck.ts": "/** Swims. */\nexport class Duck {}",
  "src/pond/frog.ts": "/** Hops. */\nexport class Frog {}",
};
const DUCK = "docs/pond/duck/Duck.html";

/** Starts the command, and waits until it watches. */
async function start(cwd, args) {
  const { child, exit, output } = startNode(cwd, [COMMAND, ...args]);
  await eventually(output).toContain("Watching for changes");
  const read = (path) => (existsSync(join(cwd, path)) ? readFileSync(join(cwd, path), "utf8") : "");
  return { child, exit, output, file: (path) => eventually(() => read(path)) };
}

test("an edit rewrites only its pages, and errors, renames and deletions are survived", async () => {
  const cwd = folder(FILES);
  const { output, file } = await start(cwd, ["--watch", "src"]);
  const stamp = () => statSync(join(cwd, "docs/pond/frog/Frog.html"), { bigint: true }).ctimeNs;
  const before = stamp();
  writeFiles(cwd, { "src/pond/duck.ts": "/** Dives. */\nexport class Duck {}" });
  await file(DUCK).toContain("Dives.");
  expect(stamp()).toBe(before);

  writeFiles(cwd, { "src/pond/duck.ts": "export class Duck { ( }" });
  await eventually(output).toContain("[syntax-error]");
  // As editors save: to another name, and then over the file.
  writeFiles(cwd, { "src/pond/.duck.tmp": "/** Mended. */\nexport class Duck {}" });
  renameSync(join(cwd, "src/pond/.duck.tmp"), join(cwd, "src/pond/duck.ts"));
  await file(DUCK).toContain("Mended.");

  renameSync(join(cwd, "src/pond"), join(cwd, "src/lake"));
  await file("docs/lake/duck/Duck.html").toContain("Mended.");
  await file(DUCK).toBe("");
  rmSync(join(cwd, "src/lake/frog.ts"));
  await file("docs/lake/frog/Frog.html").toBe("");

  rmSync(join(cwd, "src"), { recursive: true });
  await eventually(output).toContain("[usage]");
  writeFiles(cwd, FILES);
  await file(DUCK).toContain("Swims.");
  for (let draft = 1; draft <= 20; draft++)
    writeFiles(cwd, { "src/pond/duck.ts": `/** Draft ${draft}. */\nexport class Duck {}` });

  command(cwd, ["-d", "fresh", "src"]);
  await file("docs/.tsdoc-gen-manifest.json").toBe(readFiles(join(cwd, "fresh"))[".tsdoc-gen-manifest.json"]);
});

test("package comments, doc-files, templates, the README and the configuration are watched, even new ones", async () => {
  const cwd = folder({ ...FILES, "theme/footer.hbs": "<footer>First</footer>" });
  const { output, file } = await start(cwd, ["--watch", "--templates", "theme", "src"]);
  writeFiles(cwd, { "src/pond/package-info.ts": "/** Still water. */" });
  await file("docs/pond/package-summary.html").toContain("Still water.");
  writeFiles(cwd, { "src/pond/doc-files/depth.txt": "2 m" });
  await file("docs/pond/doc-files/depth.txt").toBe("2 m");
  writeFiles(cwd, { "theme/footer.hbs": "<footer>Second</footer>" });
  await file(DUCK).toContain("Second");
  writeFiles(cwd, { "map.svg": "<svg/>", "README.md": "All about ponds. ![Map](map.svg)" });
  await file("docs/index.html").toContain("All about ponds.");
  writeFiles(cwd, { "map.svg": "<svg></svg>" });
  await file("docs/resource-files/project/map.svg").toBe("<svg></svg>");
  writeFiles(cwd, { "tsdoc-gen.json": { botom: "" } });
  await eventually(output).toContain('did you mean "bottom"?');
  writeFiles(cwd, { "tsdoc-gen.json": { windowtitle: "Wetlands" } });
  await file(DUCK).toContain("Wetlands");
});

test("guides are watched, even new ones in the output's own folder", async () => {
  const cwd = folder({ ...FILES, "docs/start.md": "First" });
  const { file } = await start(cwd, ["--watch", "--guides", "docs", "src"]);
  writeFiles(cwd, { "docs/start.md": "Second" });
  await file("docs/guides/start.html").toContain("Second");
  writeFiles(cwd, { "docs/more/feed.md": "Bread" });
  await file("docs/guides/more/feed.html").toContain("Bread");
});

test("the favicon and the logo are watched", async () => {
  const cwd = folder({ ...FILES, "art/tab.svg": "first", "art/logo.svg": "first" });
  const { file } = await start(cwd, ["--watch", "--favicon", "art/tab.svg", "--logo", "art/logo.svg", "src"]);
  writeFiles(cwd, { "art/tab.svg": "second" });
  await file("docs/resource-files/favicon.svg").toBe("second");
  writeFiles(cwd, { "art/logo.svg": "third" });
  await file("docs/resource-files/logo.svg").toBe("third");
});

test("imported files and snippets outside the source root are watched", async () => {
  const cwd = folder({
    "src/a.ts": `
      import { kind } from "../common/kind.js";
      /** {@snippet file="../demo/feed.ts"} */
      export const food = kind();`,
    "common/kind.ts": 'export const kind = () => "bread" as const;',
    "demo/feed.ts": "feedOnce();",
  });
  const { file } = await start(cwd, ["--watch", "-doclet", "json", "src"]);
  await file("docs/api.json").toContain("bread");
  writeFiles(cwd, { "common/kind.ts": 'export const kind = () => "seeds" as const;' });
  await file("docs/api.json").toContain("seeds");
  writeFiles(cwd, { "demo/feed.ts": "feedTwice();" });
  await file("docs/api.json").toContain("feedTwice");
});

test("in a monorepo, an edit to one package reaches the types of another", async () => {
  const cwd = folder({
    "package.json": { workspaces: ["a", "b"] },
    "a/package.json": { name: "a", main: "index.ts" },
    "a/index.ts": "export const make = () => new Date();",
    "b/package.json": { name: "b", main: "index.ts" },
    "b/index.ts": 'import { make } from "a";\nexport const made = make();',
  });
  const { file } = await start(cwd, ["--watch", "-doclet", "json"]);
  await file("docs/api.json").toContain("Date");
  writeFiles(cwd, { "a/index.ts": "export const make = () => new RegExp('');" });
  await file("docs/api.json").toSatisfy((json) => json.includes("RegExp") && !json.includes("Date"));
});

test("the preview serves the site and nothing else, and announces each build", async () => {
  const cwd = folder({ ...FILES, "secret.txt": "secret" });
  const { output } = await start(cwd, ["--serve", "0", "src"]);
  await eventually(output).toContain("Serving at http://127.0.0.1:");
  const [, port] = /127\.0\.0\.1:(\d+)/.exec(output());
  const request = async (path, headers) =>
    (await once(get({ host: "127.0.0.1", port, path, headers }), "response"))[0];

  const front = await request("/");
  const [, build] = /reload\.js" data-build="(\d+)"/.exec(await text(front));
  expect(front.headers["content-type"]).toContain("text/html");
  expect(readFileSync(join(cwd, "docs/index.html"), "utf8")).not.toContain("reload.js");

  symlinkSync(join(cwd, "secret.txt"), join(cwd, "docs/link.txt"));
  symlinkSync(".tsdoc-gen-manifest.json", join(cwd, "docs/TSDOC-~1.JSO"));
  for (const path of [
    "/../secret.txt",
    "/%2e%2e/secret.txt",
    "/..%2fsecret.txt",
    "/link.txt",
    "/TSDOC-~1.JSO",
    "/.tsdoc-gen-manifest.json",
    "/%",
    "/%00",
  ])
    expect([path, (await request(path)).resume().statusCode]).toEqual([path, 404]);
  expect((await request("/", { host: "example.org" })).resume().statusCode).toBe(403);

  let events = "";
  const stream = (await request("/.tsdoc-gen/events")).on("data", (chunk) => (events += chunk));
  await eventually(() => events).toContain("data: ");
  writeFiles(cwd, { "src/pond/duck.ts": "/** Dives. */\nexport class Duck {}" });
  await eventually(() => events).toContain(`{"build":${Number(build) + 1},`);
  expect(await text(await request("/pond/duck/Duck.html"))).toContain("Dives.");
  stream.destroy();
});

test.runIf(executablePath || process.env.REQUIRE_BROWSER)(
  "an open page reloads itself at the same place after an edit, and shows errors until they are mended",
  async () => {
    const methods = Array.from({ length: 60 }, (_, index) => `/** Does ${index}. */\nact${index}(): void {}`);
    const duck = (text) => ({
      "src/duck.ts": `/** ${text} */\nexport class Duck {\n${methods.join("\n")}\n}`,
    });
    const cwd = folder(duck("Swims."));
    const { child, output } = await start(cwd, ["--serve", "0", "src"]);
    await eventually(output).toContain("Serving at");
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`${/http:\S+/.exec(output())[0]}duck/Duck.html#act10`);
    await page.evaluate(() => document.getElementById("act40").scrollIntoView({ behavior: "instant" }));
    const height = async () => Math.round((await page.locator("#act40").boundingBox()).y);
    const before = await height();

    writeFiles(cwd, duck("Dives.\n\n".repeat(10)));
    await page.getByText("Dives.").first().waitFor();
    await eventually(height).toBe(before);

    const alert = () => page.getByRole("alert").allTextContents();
    writeFiles(cwd, { "tsdoc-gen.json": { "<b>botom": "" } });
    await eventually(alert).toEqual([expect.stringMatching(/^tsdoc-gen\.json: error: .*<b>botom/)]);
    rmSync(join(cwd, "tsdoc-gen.json"));
    writeFiles(cwd, { "src/frog.ts": "export class Frog { ( }" });
    await eventually(() => alert().catch(() => [])).toEqual([
      expect.stringMatching(/^src\/frog\.ts:1:21: error: .*\nexport class/),
    ]);
    rmSync(join(cwd, "src/frog.ts"));
    await eventually(alert).toEqual([]);

    writeFiles(cwd, { "src/duck.ts": "export clas Duck {}" });
    await eventually(() => alert().catch(() => [])).toEqual([expect.stringMatching(/^src\/duck\.ts:1:/)]);
    expect(await height()).toBe(before);
    await page.reload();
    await page.getByText("Dives.").first().waitFor();
    await page.evaluate(() => document.getElementById("act40").scrollIntoView({ behavior: "instant" }));
    writeFiles(cwd, duck("Waddles."));
    await page.getByText("Waddles.").waitFor();
    await eventually(height).toBe(before);

    child.kill();
    await eventually(alert).toEqual([expect.stringContaining("server has stopped")]);
  },
);

test("a new workspace is documented, in whatever order its files are made", async () => {
  const member = (name) => ({
    [`${name}/package.json`]: { name: name.split("/").at(-1), main: "lib/main.ts" },
    [`${name}/lib/main.ts`]: "export const one = 1;",
  });
  const cwd = folder({
    "package.json": { workspaces: ["packages/*", "tools/*/*"] },
    ...member("packages/a"),
  });
  const { file } = await start(cwd, ["--watch", "-doclet", "json"]);
  writeFiles(cwd, member("packages/b"));
  await file("docs/api.json").toContain("b:main.ts:one");
  for (const [path, content] of Object.entries(member("tools/deep/c"))) {
    writeFiles(cwd, { [path]: content });
    await sleep(500);
  }
  await file("docs/api.json").toContain("c:main.ts:one");
  rmSync(join(cwd, "packages/b"), { recursive: true });
  await file("docs/api.json").not.toContain("b:main.ts:one");
});

test("an edited doclet is loaded again, with the modules that it imports or requires", async () => {
  const doclet = (word) => `
    import { part } from "./part.mjs";
    import old from "./old.cjs";
    export default () => [{ path: "out.txt", content: ["${word}", part, old].join() }];`;
  const cwd = folder({
    ...FILES,
    "tools/own.mjs": doclet("a"),
    "tools/part.mjs": 'export const part = "b";',
    "tools/old.cjs": 'module.exports = require("./older.cjs");',
    "tools/older.cjs": 'module.exports = "c";',
  });
  const { output, file } = await start(cwd, ["--watch", "-doclet", "./tools/own.mjs", "src"]);
  writeFiles(cwd, { "tools/own.mjs": "export default (" });
  await eventually(output).toContain("cannot load the doclet");
  writeFiles(cwd, { "tools/own.mjs": doclet("A") });
  await file("docs/out.txt").toBe("A,b,c");
  writeFiles(cwd, { "tools/part.mjs": 'export const part = "B";' });
  await file("docs/out.txt").toBe("A,B,c");
  writeFiles(cwd, { "tools/older.cjs": 'module.exports = "C";' });
  await file("docs/out.txt").toBe("A,B,C");
});

test("whatever a run looked for is watched, whether or not it was there", async () => {
  const cwd = folder({
    "tsconfig.json": { extends: "./config/shared.json" },
    "config/shared.json": { compilerOptions: { strict: false } },
    "src/a.ts": `
      import { kind } from "../common/deep/kind.js";
      /** ![A map](../art/map.svg) [Notes](../notes/feed.txt) {@snippet file="../demo/feed.ts"} */
      export const food = kind();
      export function find(name: string) { return name ? 1 : undefined; }`,
  });
  const { file } = await start(cwd, ["--watch", "-doclet", "json", "src"]);
  for (const [files, shown] of [
    [{ "config/shared.json": { compilerOptions: { strict: true } } }, "undefined"],
    [{ "common/deep/kind.ts": 'export const kind = () => "bread" as const;' }, "bread"],
    [{ "demo/feed.ts": "feedOnce();" }, "feedOnce"],
    [{ "art/map.svg": "<svg></svg>" }, btoa("<svg></svg>")],
    [{ "notes/feed.txt": "Twice a day." }, btoa("Twice a day.")],
  ]) {
    await file("docs/api.json").not.toContain(shown);
    writeFiles(cwd, files);
    await file("docs/api.json").toContain(shown);
  }
});

test("a doclet may refill one array, and require a module while it runs", async () => {
  const cwd = folder({
    ...FILES,
    "tools/own.cjs": `
      const bytes = (globalThis.bytes ??= new Uint8Array(1));
      module.exports = () => [{ path: "out.txt", content: bytes.fill(require("./late.cjs")) }];`,
    "tools/late.cjs": "module.exports = 65;",
  });
  const { file } = await start(cwd, ["--watch", "-doclet", "./tools/own.cjs", "src"]);
  await file("docs/out.txt").toBe("A");
  writeFiles(cwd, { "tools/late.cjs": "module.exports = 66;" });
  await file("docs/out.txt").toBe("B");
});

test.runIf(process.platform === "linux")("a compiler that dies while idle is replaced", async () => {
  const cwd = folder(FILES);
  const { child, output, file } = await start(cwd, ["--watch", "src"]);
  const compiler = childrenOf(child.pid).find((pid) =>
    readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("--api"),
  );
  process.kill(compiler, "SIGKILL");
  await eventually(() => isRunning(compiler)).toBe(false);
  writeFiles(cwd, { "src/pond/duck.ts": "/** Dives. */\nexport class Duck { deep = 1; }" });
  await file(DUCK).toContain("Dives.");
  expect(output()).not.toContain("error");
});

test("a port in use and wrong inputs end the command before it writes", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const cwd = folder(FILES);
  const taken = command(cwd, ["--serve", String(server.address().port), "src"]);
  expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining("it is in use") });
  expect(command(cwd, ["--serve", "0", "none"]).status).toBe(2);
  expect(existsSync(join(cwd, "docs"))).toBe(false);
});

test.runIf(process.platform === "linux").each([
  ["Ctrl-C", (pid) => process.kill(-pid, "SIGINT")],
  ["SIGTERM", (pid) => process.kill(pid, "SIGTERM")],
])("%s leaves no process behind", async (_, interrupt) => {
  const { child, exit, output } = await start(folder(FILES), ["--serve", "0", "src"]);
  const children = childrenOf(child.pid);
  expect(children.some(isRunning)).toBe(true);
  interrupt(child.pid);
  expect(await exit).toEqual([0, null]);
  await eventually(() => children.filter(isRunning)).toEqual([]);
  expect(output()).not.toContain("error");
});

/** A doclet that runs this code once a source says "Stuck". */
const stuckDoclet = (code) => `
  import { writeSync } from "node:fs";
  export default async function (project) {
    if (JSON.stringify(project).includes("Stuck")) { ${code} }
    return [];
  }`;
const STUCK = { "src/pond/duck.ts": "/** Stuck. */\nexport class Duck {}" };

test("a doclet that never settles fails its build, even with a page open, and the next build works", async () => {
  const cwd = folder({ ...FILES, "own.mjs": stuckDoclet("await new Promise(() => {});") });
  const { output, file } = await start(cwd, [
    "--serve",
    "0",
    "-doclet",
    "json",
    "-doclet",
    "./own.mjs",
    "src",
  ]);
  await eventually(output).toContain("Serving at");
  const [events] = await once(get(`${/http:\S+/.exec(output())[0]}.tsdoc-gen/events`), "response");
  writeFiles(cwd, STUCK);
  await eventually(output).toContain("the doclet own.mjs never finished");
  writeFiles(cwd, { "src/pond/duck.ts": "/** Freed. */\nexport class Duck {}" });
  await file("docs/api.json").toContain("Freed.");
  events.destroy();
});

test.skipIf(process.platform === "win32").each([
  ["spins", 'writeSync(1, "stuck"); for (;;);', [null, "SIGINT"]],
  [
    "listens for it, and waits",
    'process.on("SIGINT", () => {}); writeSync(1, "stuck"); await new Promise(() => setInterval(() => {}, 1000));',
    [0, null],
  ],
])("Ctrl-C ends a build whose doclet %s", async (_, code, ending) => {
  const cwd = folder({ ...FILES, "own.mjs": stuckDoclet(code) });
  const { child, exit, output } = await start(cwd, ["--watch", "-doclet", "./own.mjs", "src"]);
  writeFiles(cwd, STUCK);
  await eventually(output).toContain("stuck");
  process.kill(-Number(child.pid), "SIGINT");
  expect(await exit).toEqual(ending);
});
