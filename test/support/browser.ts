import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium, firefox } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { useSample } from "./sample.ts";

const isFirefox = process.env.TEST_BROWSER === "firefox";
const [VARIABLE, ...NAMES] = isFirefox
  ? ["FIREFOX", "firefox-esr", "firefox"]
  : ["CHROMIUM", "chromium", "chromium-browser", "google-chrome"];
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };
export const SUB_PATH = "/team/api/";
const POLICY = "default-src 'self'; script-src 'self'";

export const PHONE = { viewport: { width: 375, height: 700 } };
export const TOUCH = { viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };

function findBrowser() {
  const { [VARIABLE]: chosen, PATH = "" } = process.env;
  const onPath = (name) => PATH.split(delimiter).map((folder) => join(folder, name));
  const candidates = chosen ? [chosen, ...onPath(chosen)] : NAMES.flatMap(onPath);
  return candidates.find((candidate) => existsSync(candidate));
}

/** For tests that need what Playwright cannot do in Firefox: emulate media or taps, turn scripts off, or watch file://. */
export const chromiumTest = test.skipIf(isFirefox);

export const executablePath = findBrowser();

/** The channel makes Playwright drive an unpatched Firefox, through WebDriver BiDi. */
export const launch = () =>
  isFirefox
    ? firefox.launch({ channel: "moz-firefox", executablePath })
    : chromium.launch({ executablePath });

/** Serves a folder below a sub-path on the loopback address, under a strict content security policy. */
async function serve(directory) {
  const notFound = async (response) => {
    const page = await readFile(join(directory, "404.html")).catch(() => "");
    response.writeHead(404, { "content-type": "text/html", "content-security-policy": POLICY }).end(page);
  };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    if (!pathname.startsWith(SUB_PATH)) return response.writeHead(404).end();
    const headers = {
      "content-type": TYPES[extname(pathname)] ?? "text/plain",
      "content-security-policy": POLICY,
    };
    return readFile(join(directory, decodeURIComponent(pathname.slice(SUB_PATH.length)))).then(
      (content) => response.writeHead(200, headers).end(content),
      () => notFound(response),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/**
 * Declares tests that read the sample site in a browser. `tests` gets `open(path, options)`, which gives a new tab;
 * its options are Playwright's, `from` (`file` or `server`), `withScript` and `isMissing` (the page is not there).
 * A script error, a broken policy, a missing file or a request outside the site fails the test.
 */
export function inBrowser(title, tests, sampleOptions) {
  if (!executablePath) {
    const problem = `no ${NAMES[0]} was found on PATH or through ${VARIABLE}`;
    if (process.env.REQUIRE_BROWSER) throw new Error(`REQUIRE_BROWSER is set, and ${problem}`);
    process.stderr.write(`Skipping the browser tests of ${title}: ${problem}.\n`);
  }

  describe.skipIf(!executablePath)(title, () => {
    const sample = useSample(sampleOptions);
    let browser, server;
    beforeAll(async () => {
      server = await serve(sample.directory);
      browser = await launch();
    });
    afterAll(async () => {
      await browser?.close();
      server?.close();
    });

    async function open(path, { from = "file", withScript = true, isMissing = false, ...options } = {}) {
      const base =
        from === "file"
          ? `${pathToFileURL(sample.directory).href}/`
          : `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
      const context = await browser.newContext({ viewport: { width: 1440, height: 800 }, ...options });
      const page = await context.newPage();
      const [faults, requests] = [[], []];
      await context.route(
        ({ href }) => !href.startsWith(base),
        (route) => {
          faults.push(`asked for ${route.request().url()}`);
          return route.abort();
        },
      );
      page.on("request", (request) => requests.push(request.url().slice(base.length)));
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => {
        const isExpected = isMissing && message.location().url.startsWith(base + path.split("#")[0]);
        if (message.type() === "error" && !isExpected) faults.push(message.text());
      });
      // Axe needs JavaScript, so it sees what a reader without it sees only if the site's script is empty instead.
      if (!withScript)
        await context.route(/site\.js$/, (route) =>
          route.fulfill({ contentType: "text/javascript", body: "" }),
        );
      onTestFinished(async () => {
        await context.close();
        expect(faults).toEqual([]);
      });
      const go = (to) => page.goto(base + to);
      await go(path);
      return { page, requests, go, arrivesAt: (to) => page.waitForURL(base + to) };
    }
    tests(open);
  });
}

/** Like `expect.poll`, with time enough for a busy machine. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** What axe finds on the page as it stands, in each theme. */
export async function violations(page) {
  await page.waitForSelector(":root:not(.scripted), #page-sidebar li", { state: "attached" });
  await page.evaluate(axe.source);
  const found = [];
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    // Preloading would fetch the stylesheet, which a page from file:// may not do.
    const results = await page.evaluate(async () => {
      const all = await globalThis.axe.run({ resultTypes: ["violations"], preload: false });
      return all.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    });
    found.push(...results.map((result) => `${page.url()} (${colorScheme}) ${result}`));
  }
  return found;
}

export const sidewaysScroll = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
