import { type Stats, statSync } from "node:fs";

/** A text that differs once a file has been written, replaced or removed. */
export function stampOf(file: string | Stats): string {
  try {
    const { ino, size, ctimeMs } = typeof file === "string" ? statSync(file) : file;
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}
