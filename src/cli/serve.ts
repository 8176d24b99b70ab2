import { once } from "node:events";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { unescape } from "node:querystring";
import { ownFile } from "../support/own-files.ts";
import { isWithin, relativePath } from "../support/paths.ts";

interface Build {
  hasChanged: boolean;
  errors: string[];
  /** The content of each file by its path, unless errors have cost the site some of it. */
  whole?: ReadonlyMap<string, Uint8Array>;
}

export interface Preview {
  url: string;
  /** Tells every open page how a build went. If it has changed the site, they load themselves again. */
  announce(build: Build): void;
  close(): void;
}

const HOST = "127.0.0.1";
const EVENTS = "/.tsdoc-gen/events";
const SCRIPT = "/.tsdoc-gen/reload.js";

const HIDDEN = /(?:^|[/\\])\./;

const NOT_FOUND = `<!doctype html><title>Not found</title><p>There is no such page. <a href="/">Overview</a></p>\n`;

const TYPES = new Map(
  Object.entries({
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".md": "text/plain; charset=utf-8",
    ".txt": "text/plain; charset=utf-8",
    ".json": "application/json",
    ".xml": "application/xml",
    ".pdf": "application/pdf",
    ".svg": "image/svg+xml",
    ".ico": "image/x-icon",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".avif": "image/avif",
  }),
);

/**
 * Serves the output directory to this machine only. `outDir` is asked each time, since the configuration may change it.
 * The reload script is added on the way out, and never reaches the disk. The server does not keep the process alive.
 */
export async function serve(port: number, outDir: () => string | undefined): Promise<Preview> {
  const listeners = new Set<ServerResponse>();
  let news = { build: Date.now(), errors: [] as string[] };
  let lastWhole: Build["whole"];
  let isBroken = false;
  const tell = (listener: ServerResponse): boolean => listener.write(`data: ${JSON.stringify(news)}\n\n`);

  const answer = (request: IncomingMessage, response: ServerResponse): unknown => {
    const reloader = `<script src="${SCRIPT}" data-build="${news.build}" data-events="${EVENTS}"></script>\n`;
    const send = (status: number, extension: string, body: string | Uint8Array): void => {
      const type = TYPES.get(extension) ?? "application/octet-stream";
      response.writeHead(status, { "content-type": type, "cache-control": "no-store" }).write(body);
      response.end(extension === ".html" ? reloader : undefined);
    };
    // Another site can point its host name at this machine (DNS rebinding), and must not read the preview that way.
    if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i.test(request.headers.host ?? ""))
      return send(403, ".txt", "Forbidden\n");
    const [path = "/"] = (request.url ?? "/").split("?");
    if (path === SCRIPT) return send(200, ".js", readFileSync(ownFile("dist", "live.js")));
    if (path === EVENTS) {
      response.writeHead(200, { "content-type": "text/event-stream" });
      listeners.add(response.on("close", () => listeners.delete(response)));
      return tell(response);
    }
    const file = (isBroken ? recall(lastWhole!, outDir()!, path) : undefined) ?? readServed(outDir(), path);
    // The "not found" page gets the reload script too, since the next build may bring it back.
    return file ? send(200, file.extension, file.content) : send(404, ".html", NOT_FOUND);
  };

  const server = createServer(answer).on("connection", (socket) => socket.unref());
  await once(server.listen(port, HOST), "listening");
  server.unref();
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    announce({ hasChanged, errors, whole }) {
      const wasBroken = isBroken;
      lastWhole = whole ?? lastWhole;
      isBroken = !whole && lastWhole !== undefined;
      news = { build: news.build + Number(!isBroken && (hasChanged || wasBroken)), errors };
      listeners.forEach(tell);
    },
    close() {
      server.close().closeAllConnections();
    },
  };
}

/** The file as the last whole build made it. */
function recall(
  files: ReadonlyMap<string, Uint8Array>,
  directory: string,
  path: string,
): { extension: string; content: Uint8Array } | undefined {
  const name = unescape(path.endsWith("/") ? `${path}index.html` : path);
  const content = HIDDEN.test(name) ? undefined : files.get(join(directory, name));
  return content && { extension: extname(name).toLowerCase(), content };
}

/**
 * Reads the file at a URL's path, if it really lies in the directory. Dotfiles are refused: with `-d .` they may be
 * secrets. The read is synchronous, because on Windows a build could not replace a file that was still open here.
 */
function readServed(
  directory: string | undefined,
  path: string,
): { extension: string; content: Buffer } | undefined {
  try {
    const name = decodeURIComponent(path.endsWith("/") ? `${path}index.html` : path);
    if (directory === undefined || HIDDEN.test(name)) return undefined;
    const root = realpathSync.native(directory);
    const file = realpathSync.native(join(root, name));
    // A link, or a short name of Windows such as `ENV~1`, may stand for a dotfile.
    if (!isWithin(root, file) || HIDDEN.test(relativePath(root, file)) || !statSync(file).isFile())
      return undefined;
    return { extension: extname(file).toLowerCase(), content: readFileSync(file) };
  } catch {
    return undefined;
  }
}
