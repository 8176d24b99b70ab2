/**
 * Lets one run at a time write to an output directory.
 * @module
 */
import { randomUUID } from "node:crypto";
import { linkSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Failure } from "../support/diagnostic.ts";
import { LIMITS } from "../support/limits.ts";
import { Directory } from "./directory.ts";

const LOCK_FILE = ".tsdoc-gen.lock";

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Waits for other runs, and does the work. That must call `renew` now and then, to show that it is alive. */
export async function whileLocked<T>(outDir: string, work: (renew: () => void) => T): Promise<T> {
  new Directory(outDir).create();
  const file = join(outDir, LOCK_FILE);
  const owner = `${process.pid} ${hostname()} ${randomUUID()}`;
  const deadline = Date.now() + LIMITS.lockWait;
  for (;;) {
    try {
      writeFileSync(file, owner, { flag: "wx" });
      break;
    } catch (error) {
      // Where no lock can be made, the work either has nothing to write or says why it cannot.
      if (codeOf(error) !== "EEXIST") return work(() => {});
    }
    if (Date.now() > deadline)
      throw new Failure("output", "nothing was written: another run is still writing here", {
        place: { file },
      });
    if (!removeAbandoned(file)) await setTimeout(50);
  }
  let renewed = Date.now();
  try {
    return work(() => {
      if (Date.now() - renewed < 1000) return;
      renewed = Date.now();
      utimesSync(file, renewed / 1000, renewed / 1000);
    });
  } finally {
    rmSync(file, { force: true });
  }
}

/** A lock is abandoned if its process is gone. Of another machine's process, only its silence tells that. */
function removeAbandoned(file: string): boolean {
  try {
    const owner = readFileSync(file, "utf8");
    const [pid, host] = owner.split(" ");
    const isSilent = Math.abs(Date.now() - statSync(file).mtimeMs) > LIMITS.lockSilence;
    if (!isSilent && (host !== hostname() || isRunning(Number(pid)))) return false;
    // Another run may have taken the lock since it was read, and then gets it back.
    const aside = `${file}.${process.pid}`;
    renameSync(file, aside);
    try {
      if (readFileSync(aside, "utf8") !== owner) linkSync(aside, file);
    } finally {
      rmSync(aside, { force: true });
    }
    return true;
  } catch {
    return false;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
