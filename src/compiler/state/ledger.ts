/**
 * What watch mode notes while a library is read, so that after an edit to a comment it can read just a part again.
 * @module
 */
import type { Node } from "typescript/ast";
import type { CommentContext } from "../../comment/context.ts";
import type { Declaration } from "../../model/project.ts";
import { Scopes } from "../../model/scopes.ts";
import { cached, indexAt } from "../../support/collections.ts";
import type { Report } from "../../support/diagnostic.ts";
import type { Place } from "../../support/place.ts";
import { isFromComment, toArray } from "../syntax/nodes.ts";
import type { Container, File } from "./findings.ts";

/** A piece of work that can be done again by itself: one export with all its members, or the comment of a module. */
export interface Unit<State> {
  container: Container;
  /** The nodes that it starts from. */
  nodes: Node[];
  /** Does the work, which adds its declarations to the container. */
  read(state: State, nodes: Node[]): void;
  made: Declaration[];
  /** The nodes that it has marked as looked at, whether or not they came to be documented. */
  claimed: Node[];
  /** The segments of each file that it has read anything from. */
  reads: Map<string, Set<number>>;
}

/** The place of a diagnostic, which may be a whole file. */
export type Where = Pick<Place, "file"> & Partial<Place>;

const newSet = (): Set<number> => new Set();

/** Where a file's segments start. Each is a statement at the top with the comments before it, so edits keep their number. */
export function segmentsOf(file: File): number[] {
  return (file.segments ??= [
    0,
    ...toArray(file.node.statements).flatMap((statement) => (isFromComment(statement) ? [] : statement.end)),
  ]);
}

type Snippet = ReturnType<CommentContext["readSnippet"]>;

/** Files are known here by the names that places use. */
export class Ledger<State> {
  readonly units: Unit<State>[] = [];
  /** The unit whose work is running. */
  current: Unit<State> | undefined;
  /** The files that work outside any unit has taken a text or a place from. An edit there needs a whole run. */
  readonly pinned = new Set<string>();
  /** These are kept apart from a run's, since they must last as long as the declarations that they are about. */
  readonly scopes = new Scopes();
  faults: Parameters<Report>[] = [];
  readonly acceptedTags = new Set<string>();
  readonly snippets = new Map<string, [request: Parameters<CommentContext["readSnippet"]>, Snippet]>();

  /** Where each was reported. The parser accepts such a tag as it reports it, so that happens once. */
  readonly #unknownTags = new Map<string, Where>();

  /** Does some work on behalf of a unit. */
  within<T>(unit: Unit<State> | undefined, work: () => T): T {
    const outer = this.current;
    this.current = unit;
    try {
      return work();
    } finally {
      this.current = outer;
    }
  }

  noteRead(file: File, node: Node): void {
    if (this.current) cached(this.current.reads, file.name, newSet).add(indexAt(segmentsOf(file), node.pos));
  }

  /** Notes that something from a file has gone into the model or into a diagnostic. */
  noteUse(file: string): void {
    if (this.current) cached(this.current.reads, file, newSet);
    else this.pinned.add(file);
  }

  noteMade(declaration: Declaration, container: Container): void {
    this.noteUse(declaration.place.file);
    if (this.current?.container === container) this.current.made.push(declaration);
  }

  forgetFaults(isGone: (place: Where) => boolean): void {
    this.faults = this.faults.filter(([, , place]) => !place || !isGone(place));
    for (const [tag, place] of this.#unknownTags) {
      if (!isGone(place)) continue;
      this.acceptedTags.delete(tag);
      this.#unknownTags.delete(tag);
    }
  }

  /** A context for comments that leaves its faults and the snippets that it reads here. */
  recording(context: CommentContext): CommentContext {
    for (const tag of context.acceptedTags) this.acceptedTags.add(tag);
    return {
      ...context,
      acceptedTags: this.acceptedTags,
      report: (code, message, place) => {
        this.faults.push([code, message, place]);
        if (!place) return;
        this.noteUse(place.file);
        if (code === "unknown-tag") this.#unknownTags.set([...this.acceptedTags].at(-1)!, place);
      },
      readSnippet: (file, from) => {
        const snippet = context.readSnippet(file, from);
        this.snippets.set(`${from.file}\n${file}`, [[file, from], snippet]);
        return snippet;
      },
    };
  }
}
