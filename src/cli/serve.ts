import { once } from "node:events";
import { readFile, realpath, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { isWithin } from "../model/paths.ts";

export interface Preview {
  url: string;
  /** Makes every open page load itself again. */
  reload(): void;
  close(): void;
}

const HOST = "127.0.0.1";
const EVENTS = "/.tsdoc-gen/events";
const SCRIPT = "/.tsdoc-gen/reload.js";
/** A browser has few connections to one server, so a page that is not seen gives up its own, and catches up when it returns. */
const RELOADER = `let events, build;
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("${EVENTS}");
  events.onmessage = ({ data }) => (build ??= data) === data || location.reload();
}
document.addEventListener("visibilitychange", listen);
listen();
`;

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
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".avif": "image/avif",
  }),
);

/** Serves the output directory to this machine only. The reload script is added on the way out, and never reaches the disk. */
export async function serve(outDir: string, port: number): Promise<Preview> {
  const listeners = new Set<ServerResponse>();
  let build = Date.now();
  const announce = (response: ServerResponse): void => void response.write(`data: ${build}\n\n`);

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const send = (status: number, type: string, body: string | Buffer): void =>
      void response.writeHead(status, { "content-type": type, "cache-control": "no-store" }).end(body);
    // Another site's name may be made to point at this machine, and its pages must not read the preview.
    if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i.test(request.headers.host ?? ""))
      return send(403, TYPES.get(".txt")!, "Forbidden\n");
    const [path = "/"] = (request.url ?? "/").split("?");
    if (path === SCRIPT) return send(200, TYPES.get(".js")!, RELOADER);
    if (path === EVENTS) {
      listeners.add(
        response
          .writeHead(200, { "content-type": "text/event-stream" })
          .on("close", () => listeners.delete(response)),
      );
      return announce(response);
    }
    try {
      const file = await realpath(
        join(outDir, decodeURIComponent(path.endsWith("/") ? `${path}index.html` : path)),
      );
      if (!isWithin(await realpath(outDir), file) || !(await stat(file)).isFile())
        throw new Error("not a file of the site");
      const extension = extname(file).toLowerCase();
      const content = await readFile(file);
      send(
        200,
        TYPES.get(extension) ?? "application/octet-stream",
        extension === ".html"
          ? Buffer.concat([content, Buffer.from(`<script src="${SCRIPT}"></script>\n`)])
          : content,
      );
    } catch {
      send(404, TYPES.get(".txt")!, "Not found\n");
    }
  };

  const server = createServer((request, response) => void answer(request, response)).listen(port, HOST);
  await once(server, "listening");
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    reload() {
      build++;
      listeners.forEach(announce);
    },
    close() {
      server.close().closeAllConnections();
    },
  };
}
