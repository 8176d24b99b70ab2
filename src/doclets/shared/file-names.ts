import { createHash } from "node:crypto";

const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;
const UNSAFE = /[<>:"/\\|?*\p{Cc}\p{Cs}]|^[. ]|[. ]$/gu;
/** File systems allow 255 bytes; the rest is room for a suffix and an extension. */
const LONGEST_NAME = 200;

/** Hands out paths that are distinct on every file system, those that ignore case and Unicode form too. */
export class FileNames {
  readonly #owners = new Map<string, string>();
  readonly #unsafe: RegExp | undefined;

  /**
   * No name gets a `reserved` path. What `unsafe` matches is removed from a name, which then gets a suffix. An empty
   * match only adds the suffix.
   */
  constructor(reserved: readonly string[], unsafe?: RegExp) {
    for (const path of reserved) this.#owners.set(fold(path), "");
    this.#unsafe = unsafe;
  }

  /**
   * The path for a name in a folder. Claims with the same `owner` share a path. A name that is unsafe or taken
   * gets a suffix made from its owner, so the suffix does not change when other names come and go.
   */
  claim(folder: string, name: string, extension: string, owner: string, alwaysSuffix = false): string {
    let safe = name.replace(UNSAFE, "_");
    const isRefused = this.#unsafe !== undefined && safe.search(this.#unsafe) >= 0;
    if (this.#unsafe) safe = safe.replace(this.#unsafe, "");
    if (Buffer.byteLength(safe) > LONGEST_NAME)
      safe = Array.from(safe)
        .slice(0, LONGEST_NAME / 4)
        .join("");
    if (WINDOWS_DEVICE.test(safe)) safe = safe.replace(".", "_");
    const pathOf = (stem: string): string => `${folder === "" ? "" : `${folder}/`}${stem}${extension}`;

    let path = pathOf(safe);
    const isFree = (): boolean => (this.#owners.get(fold(path)) ?? owner) === owner;
    if (alwaysSuffix || isRefused || safe !== name || safe === "" || WINDOWS_DEVICE.test(safe) || !isFree()) {
      let salt = 0;
      do path = pathOf(`${safe}-${createHash("sha1").update(`${salt++}${owner}`).digest("hex").slice(0, 6)}`);
      while (!isFree());
    }
    this.#owners.set(fold(path), owner);
    return path;
  }
}

function fold(path: string): string {
  return /^[ -~]*$/.test(path) ? path.toLowerCase() : path.normalize("NFKD").toUpperCase().toLowerCase();
}
