/**
 * Finds the code in a library's comments, and makes a module of each block.
 * @module
 */
import { dirname, join, resolve } from "node:path";
import { commentsOf, entitiesIn } from "../../model/entities.ts";
import type { Library } from "../../model/project.ts";
import { nodesOf } from "../../model/rich-text.ts";
import type { CodeBlock } from "../../model/text.ts";
import { readText, SILENTLY } from "../../sources/decode.ts";
import type { LibrarySources } from "../../sources/libraries.ts";
import { cached } from "../../support/collections.ts";
import { toPosix } from "../../support/paths.ts";
import type { Place } from "../../support/place.ts";
import type { Reader } from "../reader/reader.ts";
import { ExampleScope, type Names, type Surroundings } from "./scope.ts";

/** A block of code, and the name of a file beside its comment that it is given as. */
export interface Example extends Surroundings {
  file: string;
  block: CodeBlock;
}

const EXTENSIONS = new Map([
  ...["ts", "typescript", "mts", "cts"].map((language) => [language, "ts"] as const),
  ...["js", "javascript", "mjs", "cjs"].map((language) => [language, "js"] as const),
  ["tsx", "tsx"],
  ["jsx", "jsx"],
]);

/** The file that the package's own name leads to: its main entry point or, if it has none, its index. */
export function mainFile({ name, entryPoints, files, roots }: LibrarySources): string | undefined {
  const file =
    entryPoints.find(({ specifier }) => specifier === name)?.file ??
    files.find((each) => roots.includes(dirname(each)) && /[\\/]index(?:\.d)?\.\w+$/.test(each));
  return file && toPosix(file);
}

export function gather(reader: Reader, library: Library): Example[] {
  const scope = new ExampleScope(reader, mainFile(reader.sources));
  const examples: Example[] = [];
  const seen = new Set<CodeBlock>();
  for (const comment of [...entitiesIn(library).flatMap(commentsOf), ...reader.extraction.guests]) {
    const tags = comment.tags.filter(({ name }) => name === "example");
    const inExampleTag = new Set(nodesOf({ ...comment, body: [], tags }));
    const earlier: Names = new Map();
    for (const block of nodesOf(comment)) {
      if (block.kind !== "code" || seen.has(block) || /\bno-check\b/.test(block.meta ?? "")) continue;
      seen.add(block);
      if (reader.facts.unreported.has(block)) continue;
      const home = toPosix(resolve(reader.sources.directory, comment.place.file));
      const isBare = block.language === undefined && inExampleTag.has(block);
      const extension = isBare ? extensionLike(home) : EXTENSIONS.get(block.language ?? "");
      if (!extension) continue;
      const file = toPosix(join(dirname(home), `example-${examples.length}.tsdoc-gen.${extension}`));
      examples.push({ file, block, ...scope.around(file, block.text, home, earlier) });
    }
  }
  return examples;
}

/** An example that names no language is in that of its file. */
function extensionLike(file: string): string {
  if (/\.[cm]?jsx?$/.test(file)) return "jsx";
  return file.endsWith(".tsx") ? "tsx" : "ts";
}

/** Maps a line and a column of an example, from 0, back to its comment. One past the end is put on the last line. */
export function placeIn({ text, place }: CodeBlock, line: number, character: number, reader: Reader): Place {
  const lines = text.split("\n");
  const index = Math.min(line, lines.length - 1);
  // Later lines need not start below the first, which may follow its tag.
  const written = index > 0 ? reader.cache(sourceLines)(place.file)[place.line + index - 1] : undefined;
  const margin = written?.lastIndexOf(lines[index]!) ?? -1;
  const start = margin < 0 ? place.column : margin + 1;
  return { file: place.file, line: place.line + index, column: start + (line === index ? character : 0) };
}

function sourceLines({ sources, settings: { encoding } }: Reader): (file: string) => string[] {
  const known = new Map<string, string[]>();
  return (file) =>
    cached(
      known,
      file,
      () => readText(resolve(sources.directory, file), { ...SILENTLY, encoding })?.split("\n") ?? [],
    );
}
