/**
 * What watch mode notes while a library is read, so that after a small edit it can read just a part again.
 * @module
 */
import type { Node } from "typescript/ast";
import type { CommentContext } from "../../comment/context.ts";
import { CompilerFacts } from "../../model/compiler-facts.ts";
import type { Declaration } from "../../model/project.ts";
import { cached, indexAt } from "../../support/collections.ts";
import type { Report } from "../../support/diagnostic.ts";
import type { Place } from "../../support/place.ts";
import { stepwise, type Task } from "../program/queue.ts";
import type { Observer, Reader, Unit } from "../reader/reader.ts";
import type { Container } from "../reader/registry.ts";
import type { File } from "../reader/source-files.ts";
import { isFromComment, toArray } from "../syntax/nodes.ts";

/** A unit, and the record of its last run. */
export interface LoggedUnit extends Unit {
  made: Declaration[];
  /** The segments of each file that the unit has read anything from. */
  reads: Map<string, Set<number>>;
}

/** The place of a diagnostic, which may be a whole file. */
export type Where = Pick<Place, "file"> & Partial<Place>;

const newSet = (): Set<number> => new Set();

const segments = new WeakMap<File, number[]>();

/** Where a file's segments start. Each is a statement at the top with the comments before it, so edits keep their number. */
export function segmentsOf(file: File): number[] {
  return (
    segments.get(file) ??
    cached(segments, file, () => [
      0,
      ...toArray(file.node.statements).flatMap((statement) =>
        isFromComment(statement) ? [] : statement.end,
      ),
    ])
  );
}

type Snippet = ReturnType<CommentContext["readSnippet"]>;

/** Files are known here by the names that places use. */
export class ReadLog implements Observer {
  readonly units: LoggedUnit[] = [];
  /** The unit whose work is running. */
  current: LoggedUnit | undefined;
  /** The files that work outside any unit has taken a text or a place from. An edit there needs a whole run. */
  readonly pinned = new Set<string>();
  /** These are kept apart from a run's, since they must last as long as the declarations that they are about. */
  readonly facts = new CompilerFacts();
  faults: Parameters<Report>[] = [];
  readonly acceptedTags = new Set<string>();
  readonly snippets = new Map<string, [request: Parameters<CommentContext["readSnippet"]>, Snippet]>();

  /** Where each was reported. The parser accepts such a tag as it reports it, so that happens once. */
  readonly #unknownTags = new Map<string, Where>();

  /** Does some work on behalf of a unit. */
  within<T>(unit: LoggedUnit | undefined, work: () => T): T {
    const outer = this.current;
    this.current = unit;
    try {
      return work();
    } finally {
      this.current = outer;
    }
  }

  runUnit(reader: Reader, unit: Unit): void {
    // Work within a namespace is a part of the unit that made the namespace.
    const isInUnit = (inner: Container): boolean =>
      inner.kind !== "module" &&
      (this.current?.made.includes(inner) === true || isInUnit(reader.registry.containers.get(inner)!));
    if (isInUnit(unit.container)) return unit.read(reader, unit.nodes);
    const logged: LoggedUnit = { ...unit, made: [], reads: new Map() };
    this.units.push(logged);
    this.within(logged, () => unit.read(reader, unit.nodes));
  }

  adopt(task: Task): Task {
    const unit = this.current;
    return unit ? stepwise(task, (step) => this.within(unit, step)) : task;
  }

  onRead(file: File, node: Node): void {
    if (this.current) cached(this.current.reads, file.name, newSet).add(indexAt(segmentsOf(file), node.pos));
  }

  onUse(file: string): void {
    if (this.current) cached(this.current.reads, file, newSet);
    else this.pinned.add(file);
  }

  onCreate(declaration: Declaration, container: Container): void {
    this.onUse(declaration.place.file);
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
        this.onUse(place.file);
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
