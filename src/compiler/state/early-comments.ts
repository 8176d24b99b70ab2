import { parseAhead } from "../../comment/ahead.ts";
import type { CommentContext } from "../../comment/context.ts";
import { unwrapComment } from "../../comment/passage.ts";
import { splitSections } from "../../comment/sections.ts";
import type { Place } from "../../support/place.ts";
import { commentsIn } from "../syntax/comment-places.ts";
import { type Doc, hasTag } from "../syntax/doc.ts";

type Split = Pick<Doc, "sections" | "source" | "place">;

/** Splits and parses the comments in files' texts, as chores for the time in which the compiler reads the same files. */
export class EarlyComments {
  readonly #context: CommentContext;
  readonly #files = new Map<string, Map<number, Split>>();
  #isTooLate = false;

  constructor(context: CommentContext) {
    this.#context = context;
  }

  /** Takes a step for each comment. `file` is the name that places use. */
  *read(file: string, text: string): Generator<void> {
    const found = new Map<number, Split>();
    this.#files.set(file, found);
    let [line, lineEnd] = [1, text.indexOf("\n")];
    let opening = "";
    for (const { offset, source } of commentsIn(text)) {
      if (this.#isTooLate) return;
      for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
      const place = { file, line, column: offset - text.lastIndexOf("\n", offset) };
      const split = { sections: splitSections(unwrapComment(source, place)), source, place };
      found.set(offset, split);
      // Overloads often repeat a comment, which is then shown once.
      const words = split.sections[0]!.passage.text.slice(0, 200).trim();
      const isRepeated = words === opening;
      opening = words;
      if (!isRepeated && !hasTag(split as Doc, "internal", "private", "hidden"))
        for (const section of split.sections) parseAhead(section, this.#context);
      yield;
    }
  }

  /** The comment at a place, if its turn has come. */
  take(offset: number, source: string, { file, line, column }: Place): Split | undefined {
    const found = this.#files.get(file);
    const split = found?.get(offset);
    found?.delete(offset);
    return split?.source === source && split.place.line === line && split.place.column === column
      ? split
      : undefined;
  }

  /** Ends the chores, once the comments are being read where they are needed. */
  stop(): void {
    this.#isTooLate = true;
  }
}
