import type { Place } from "./place.ts";

/** The groups that `-Xdoclint` switches. */
export type Group = "reference" | "syntax" | "html" | "missing";

/** Every diagnostic's code: its `-Xdoclint` group, or its severity if it belongs to none. */
export const CODES = {
  "unresolved-link": "reference",
  "ambiguous-link": "reference",
  "unknown-param": "reference",
  "broken-link": "reference",
  "missing-image": "reference",
  "missing-snippet": "reference",
  "nothing-to-inherit": "reference",
  "unknown-tag": "syntax",
  "malformed-tag": "syntax",
  "front-matter": "syntax",
  "removed-markup": "html",
  "missing-comment": "missing",
  "missing-param": "missing",
  "missing-return": "missing",
  "missing-target": "missing",
  "lost-comment": "missing",
  encoding: "warning",
  tsconfig: "warning",
  "entry-point": "warning",
  "missing-file": "warning",
  "lost-comments": "warning",
  "outside-project": "warning",
  inventory: "warning",
  "stale-file": "warning",
  "stale-acceptance": "warning",
  limit: "warning",
  "plugin-warning": "warning",
  usage: "error",
  "unreadable-file": "error",
  "syntax-error": "error",
  "failed-declaration": "error",
  "example-error": "error",
  "example-failed": "error",
  "low-coverage": "error",
  "breaking-change": "error",
  compiler: "error",
  doclet: "error",
  plugin: "error",
  template: "error",
  output: "error",
  internal: "error",
} as const satisfies Record<string, Group | "warning" | "error">;

export type Code = keyof typeof CODES;

/** A problem that a run found. */
export interface Diagnostic {
  /** An error makes the run fail; a warning does so only under `-Werror`. */
  severity: "warning" | "error";
  /** A stable name for the kind of problem, such as `unresolved-link`. */
  code: string;
  /** One sentence for a person. */
  message: string;
  /** The absolute path of the file that it is about. */
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1. */
  column?: number;
}

/** Records a problem, or a `note`, which is advice that `-Werror` does not count. A relative path is taken from the folder of the library being read. */
export type Report = (code: Code | "note", message: string, place?: Place | { file: string }) => void;

/** Ends the run with one diagnostic. The code `usage` promises that nothing was written. */
export class Failure extends Error {
  readonly code: Code;
  readonly place: Place | { file: string } | undefined;

  constructor(
    code: Code,
    message: string,
    details: { place?: Place | { file: string }; cause?: unknown } = {},
  ) {
    super(message, { cause: details.cause });
    this.code = code;
    this.place = details.place;
  }
}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOENT: "no such file or directory",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EROFS: "the file system is read-only",
  EISDIR: "it is a directory",
  ENOTDIR: "a part of the path is not a directory",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its symbolic links form a loop",
};

/** Says in a few words why something was thrown. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const code = "code" in error && typeof error.code === "string" ? error.code : "";
  return SYSTEM_ERRORS[code] ?? error.message.split("\n", 1)[0] ?? "";
}
