/**
 * Keeps of the declaration files only what the exports need. Pieces are matched by name alone, which may keep a
 * namesake too many, but nothing hidden.
 * @module
 */
import { createHash } from "node:crypto";
import { HIDDEN_NAME } from "../../model/typings.ts";
import { append } from "../../support/collections.ts";
import type { Piece, Word } from "./pieces.ts";

type Files = ReadonlyMap<string, readonly Piece[]>;

const wordsOf = ({ code }: Piece): Word[] =>
  code.filter((part) => typeof part !== "string" && "word" in part);

function withInner(piece: Piece): Piece[] {
  return [
    piece,
    ...piece.code.flatMap((part) => (typeof part !== "string" && "code" in part ? withInner(part) : [])),
  ];
}

/** Gives the text of each file that is needed. All the exports of the `roots` are. */
export function shake(files: Files, roots: readonly string[]): Record<string, string> {
  const all = [...files.values()].flat().flatMap(withInner);
  const byName = new Map<string, Piece[]>();
  for (const piece of all) for (const name of piece.declares) append(byName, name, piece);
  const isSecret = (name: string): boolean => {
    const roles = byName.get(name)?.map(({ role }) => role) ?? [];
    return roles.includes("hidden") && roles.every((role) => role === "hidden" || role === "link");
  };
  const secrets = new Set([...byName.keys()].filter(isSecret));

  const kept = new Set(all.filter(({ role }) => role === "ambient"));
  const whole = new Set<string>();
  const keepExports = (file: string): void => {
    if (whole.has(file)) return;
    whole.add(file);
    for (const piece of files.get(file) ?? []) {
      const isHidden =
        piece.role === "hidden" ||
        (piece.role === "link" && wordsOf(piece).some(({ word }) => secrets.has(word)));
      if (piece.isExported && !isHidden) kept.add(piece);
    }
  };
  roots.forEach(keepExports);
  const seen = new Set<string>();
  for (const piece of kept) {
    for (const [file, isWhole] of piece.loads) if (isWhole) keepExports(file);
    for (const { word, isBase = false } of wordsOf(piece)) {
      if (seen.has(`${isBase} ${word}`)) continue;
      seen.add(`${isBase} ${word}`);
      // The members of a hidden base are public in the types that extend it.
      for (const needed of byName.get(word) ?? [])
        if (needed.role !== "hidden" || (isBase && secrets.has(word))) kept.add(needed);
    }
  }

  const texts: Record<string, string> = {};
  const ambient = [...files].filter(([, pieces]) => pieces.some(({ role }) => role === "ambient"));
  const loaded = new Set([...roots, ...ambient.map(([name]) => name)]);
  for (const name of loaded) {
    const pieces = files
      .get(name)
      ?.filter((piece) => kept.has(piece) || (piece.role === "link" && piece.declares.length === 0));
    if (pieces) texts[name] = pieces.map((piece) => `${print(piece, secrets, kept)}\n`).join("");
    for (const { loads } of pieces ?? []) for (const file of loads.keys()) loaded.add(file);
  }
  return texts;
}

function print({ code }: Piece, secrets: ReadonlySet<string>, kept: ReadonlySet<Piece>): string {
  const spell = ({ word }: Word): string =>
    secrets.has(word) ? HIDDEN_NAME + createHash("sha1").update(word).digest("hex").slice(0, 6) : word;
  return code
    .map((part) =>
      typeof part === "string"
        ? part
        : "word" in part
          ? spell(part)
          : kept.has(part)
            ? print(part, secrets, kept)
            : "",
    )
    .join("")
    .replace(/[ \t]*(?:\r?\n[ \t]*)+/g, "\n");
}
