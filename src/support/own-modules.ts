/**
 * Imports the user's modules so that watch mode can load them again. Node never forgets a module, so each time they
 * get a URL with a new edition, which a hook passes on to the files that they import.
 * @module
 */
import module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { cached } from "./collections.ts";
import { stampOf } from "./stamp.ts";

/** It runs on a thread of Node's, and reports each file that it has marked. Installed packages stay as they are. */
const HOOK = `
let port;
export const initialize = (given) => void (port = given);
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const [edition] = /\\?tsdoc-gen=\\d+$/.exec(context.parentURL ?? "") ?? [];
  if (!edition || !/^file:[^?#]*$/.test(found.url) || found.url.includes("/node_modules/")) return found;
  port.postMessage(found.url);
  return { ...found, url: found.url + edition };
}`;

export class OwnModules {
  /** The files that have been loaded, apart from installed packages, each with its stamp at that time. */
  readonly files = new Map<string, string>();
  #edition = 0;
  #channel: MessageChannel | undefined;

  /** Imports a file. If any that was loaded has changed since, all run anew. */
  async import(file: string): Promise<unknown> {
    if (!this.#channel) {
      const { port2 } = (this.#channel = new MessageChannel());
      module.register(`data:text/javascript,${encodeURIComponent(HOOK)}`, {
        data: port2,
        transferList: [port2],
      });
    }
    const { cache } = module.createRequire(file);
    if ([...this.files].some(([each, stamp]) => stamp !== stampOf(each))) this.#startEdition(file);
    const required = new Set(Object.keys(cache));
    const note = (each: string): unknown => cached(this.files, each, () => stampOf(each));
    note(file);
    try {
      return await import(`${pathToFileURL(file).href}?tsdoc-gen=${this.#edition}`);
    } catch (error) {
      // What it lacked may be there next time.
      this.files.set(file, "");
      throw error;
    } finally {
      for (let sent; (sent = receiveMessageOnPort(this.#channel.port1));)
        note(fileURLToPath(sent.message as string));
      for (const each of Object.keys(cache))
        if (!required.has(each) && !/[\\/]node_modules[\\/]/.test(each)) note(each);
    }
  }

  #startEdition(from: string): void {
    const require = module.createRequire(from);
    const commonJs = [...this.files.keys()].filter((file) => require.cache[file]);
    this.#edition++;
    for (const file of this.files.keys()) this.files.set(file, stampOf(file));
    for (const file of commonJs) delete require.cache[file];
    // An import that meets `module.exports = require(...)` a second time would get empty exports, so these load now.
    for (const file of commonJs) {
      try {
        require(file);
      } catch {
        // The import says what is wrong, if the file is still needed.
      }
    }
  }
}
