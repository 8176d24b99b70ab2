/**
 * Imports the user's modules so that watch mode can load them again. Node never forgets a module, so each time they
 * get a URL with a new edition, which a hook passes on to the files that they import.
 * @module
 */
import module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { cached } from "./collections.ts";
import { ownFile } from "./own-files.ts";
import { isWithin } from "./paths.ts";
import { stampOf } from "./stamp.ts";

const requireCache = module.createRequire(import.meta.url).cache;

/** The URL that a module gets when one with an edition imports it. Installed packages stay as they are. */
function withEdition(url: string, parentURL = ""): string {
  const [edition] = /\?tsdoc-gen=\d+$/.exec(parentURL) ?? [];
  return edition && /^file:[^?#]*$/.test(url) && !url.includes("/node_modules/") ? url + edition : url;
}

/** Before Node 22.15, a hook runs on a thread of its own, and reports each file that it has marked through a port. */
const THREAD_HOOK = `
let port;
export const initialize = (given) => void (port = given);
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const url = (${withEdition.toString()})(found.url, context.parentURL);
  if (url !== found.url) port.postMessage(found.url);
  return { ...found, url };
}`;

type Resolve = (specifier: string, context: { parentURL?: string }) => { url: string };
type RegisterHooks = (hooks: {
  resolve(...given: [...Parameters<Resolve>, next: Resolve]): { url: string };
}) => void;

export class OwnModules {
  /** The files that have been loaded, apart from installed packages, each with its stamp at that time. */
  readonly files = new Map<string, string>();
  #edition = 0;
  #channel: MessageChannel | undefined;
  /** What `require` had loaded before any of the user's modules. */
  #foreign: Set<string> | undefined;

  /** Imports a file. If any that was loaded has changed since, all run anew. */
  async import(file: string): Promise<unknown> {
    if (!this.#foreign) this.#hook();
    this.#foreign ??= new Set(Object.keys(requireCache));
    if ([...this.files].some(([each, stamp]) => stamp !== stampOf(each))) this.#startEdition(file);
    this.#note(file);
    try {
      return await import(`${pathToFileURL(file).href}?tsdoc-gen=${this.#edition}`);
    } catch (error) {
      // What it lacked may be there next time.
      this.files.set(file, "");
      throw error;
    } finally {
      this.noteRequired();
    }
  }

  /** Notes what has been loaded by now. A doclet may load more while it runs. */
  noteRequired(): void {
    for (let sent; (sent = this.#channel && receiveMessageOnPort(this.#channel.port1));)
      this.#note(fileURLToPath(sent.message as string));
    for (const each of this.#foreign ? Object.keys(requireCache) : [])
      if (
        !this.#foreign!.has(each) &&
        !/[\\/]node_modules[\\/]/.test(each) &&
        !isWithin(ownFile("dist"), each)
      )
        this.#note(each);
  }

  #note(file: string): void {
    cached(this.files, file, () => stampOf(file));
  }

  #hook(): void {
    const { registerHooks } = module as { registerHooks?: RegisterHooks };
    if (registerHooks)
      return registerHooks({
        resolve: (specifier, context, next) => {
          const found = next(specifier, context);
          const url = withEdition(found.url, context.parentURL);
          if (url !== found.url) this.#note(fileURLToPath(found.url));
          return { ...found, url };
        },
      });
    const { port2 } = (this.#channel = new MessageChannel());
    module.register(`data:text/javascript,${encodeURIComponent(THREAD_HOOK)}`, {
      data: port2,
      transferList: [port2],
    });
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
