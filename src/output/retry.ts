const IN_USE = new Set(["EPERM", "EACCES", "EBUSY"]);

/** The milliseconds before each new try, about five seconds in all. */
const PAUSES = [10, 20, 40, 80, 150, 300, 600, 1200, 2400];

/**
 * Replaces or removes a file. Windows refuses that while another program has it open, as a web server, an indexer or
 * a virus scanner does for a moment. On other systems the same errors do not pass.
 */
export function retryWhileInUse(change: () => void): void {
  for (const pause of process.platform === "win32" ? PAUSES : []) {
    try {
      return change();
    } catch (error) {
      if (!IN_USE.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}
