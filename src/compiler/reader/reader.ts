import type * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type { Checker, ModuleResolver, Snapshot } from "typescript/sync";
import type { CommentContext } from "../../comment/context.ts";
import type { CompilerFacts } from "../../model/compiler-facts.ts";
import type { Declaration, Guide } from "../../model/project.ts";
import type { Comment, Origin } from "../../model/text.ts";
import type { Settings } from "../../options/types.ts";
import type { LibrarySources } from "../../sources/libraries.ts";
import { cached } from "../../support/collections.ts";
import { reasonOf, type Report } from "../../support/diagnostic.ts";
import type { Place } from "../../support/place.ts";
import { asTask, Queue, type Phase, type Task } from "../program/queue.ts";
import type { Loaded } from "../program/session.ts";
import type { Doc } from "../syntax/doc.ts";
import { DocFinder } from "./doc-finder.ts";
import { Registry, type Container } from "./registry.ts";
import { SourceFiles, type File } from "./source-files.ts";

/** The run's settings, and where the compiler stage puts what is not part of the model. */
export interface Extraction {
  settings: Settings;
  facts: CompilerFacts;
  comments: CommentContext;
  report: Report;
  /** Whether another site documents a dependency's export. */
  isLinked(origin: Origin): boolean;
  guides: Guide[];
  /** Parts of a monorepo's own guides, whose links and examples need some library's compiler. */
  guests: Comment[];
}

/** A library as it is before any of it is read. */
export interface Input {
  loaded: Loaded;
  sources: LibrarySources;
  frameworks: Framework[];
  /** The one call from a lower layer to a higher one: looking up a name in a type may find a type to document. */
  onTypeUsed(reader: Reader, nodes: readonly Node[], owner: Declaration): void;
}

/** What knows the components of one framework. It sees each declaration at the top of a module or a namespace. */
export interface Framework {
  /** Reads a value as a component, and tells whether it did. Else the value is read as any other. */
  read?(
    reader: Reader,
    declaration: Declaration,
    node: Node,
    doc: Doc | undefined,
  ): Task<boolean> | undefined;
  /** Adds to a declaration that has been read. */
  complete?(reader: Reader, declaration: Declaration, node: Node): void;
}

/** A piece of work that can be done again by itself: one export with all its members, or the comment of a module. */
export interface Unit {
  container: Container;
  /** The nodes that the work starts from. */
  nodes: Node[];
  /** Does the work, which adds declarations to the container. */
  read(reader: Reader, nodes: Node[]): void;
}

/** Watch mode's view of the reading. It learns which comments each unit depends on. */
export interface Observer {
  runUnit(reader: Reader, unit: Unit): void;
  /** Makes a task count as work of the unit that queues it. */
  adopt(task: Task): Task;
  onRead(file: File, node: Node): void;
  /** A text or a place from this file has gone into the model. */
  onUse(file: string): void;
  onCreate(declaration: Declaration, container: Container): void;
}

/** The declaration that a failure is reported for. */
interface Subject {
  name: string;
  place?: Place;
}

/** The reading of one library. Nearly every function of this stage takes one. */
export class Reader {
  readonly input: Input;
  readonly loaded: Loaded;
  readonly sources: LibrarySources;
  readonly extraction: Extraction;
  readonly settings: Settings;
  readonly facts: CompilerFacts;
  readonly report: Report;
  readonly checker: Checker;
  readonly registry: Registry;
  readonly files: SourceFiles;
  readonly docs: DocFinder;
  readonly observer: Observer | undefined;
  readonly queue = new Queue();
  /** The signs that a file or a package is missing. */
  readonly gaps = {
    /** The files in which the checker found no type for something that is documented. */
    withUnknownTypes: new Set<SourceFile>(),
    /** The modules that documented types are imported from, and that the checker does not know. */
    unknownModules: new Set<string>(),
    /** The module specifiers behind the exports that lead nowhere. */
    unresolvedExports: new Set<ts.StringLiteral>(),
    /** Whether the checker gave up on a documented type, as it does on one from an unknown module. */
    hasErrorTypes: false,
  };
  /** The programs that hold one dependency each, by its entry file. */
  readonly dependencyPrograms = new Map<string, Snapshot>();
  readonly #caches = new Map<unknown, unknown>();
  #resolver: ModuleResolver | undefined;

  constructor(input: Input, extraction: Extraction, registry = new Registry(), observer?: Observer) {
    const { loaded, sources } = input;
    this.input = input;
    this.loaded = loaded;
    this.sources = sources;
    this.extraction = extraction;
    ({ settings: this.settings, facts: this.facts, report: this.report } = extraction);
    this.checker = loaded.program.getProject().checker;
    this.registry = registry;
    this.observer = observer;
    this.files = new SourceFiles(registry, loaded, sources.directory, observer?.onRead.bind(observer));
    this.docs = new DocFinder(this.files, loaded.docs, extraction.comments.tagRoles);
  }

  /** The value that `make` gives, made once for this reader. So each cache is declared beside the code that uses it. */
  cache<T>(make: (reader: Reader) => T): T {
    return (this.#caches.get(make) ?? cached(this.#caches, make, () => make(this))) as T;
  }

  get resolver(): ModuleResolver {
    return (this.#resolver ??= this.loaded.api.createModuleResolver(this.loaded.input.compilerOptions));
  }

  /** Frees what the compiler holds for this library besides its program. */
  close(): void {
    this.#resolver?.dispose();
    for (const snapshot of this.dependencyPrograms.values()) snapshot.dispose();
  }

  /** Does work that watch mode may do again by itself. */
  asUnit(unit: Unit): void {
    if (this.observer) this.observer.runUnit(this, unit);
    else unit.read(this, unit.nodes);
  }

  /** Does some work for one declaration, so that a failure costs that declaration only. */
  attempt(name: string, node: Node, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#fail(name, this.files.placeOf(node), error);
    }
  }

  /** The same for work that asks the compiler, which is done when its phase comes. */
  later(phase: Phase, about: Subject, task: Task, scope?: "outside units"): void {
    const guarded = this.#guard(about, task);
    this.queue.add(phase, this.observer && !scope ? this.observer.adopt(guarded) : guarded);
  }

  /** Queues work that asks nothing, but must wait for a phase. */
  during(phase: Phase, about: Subject, work: () => void): void {
    this.later(phase, about, asTask(work));
  }

  *#guard(about: Subject, task: Task): Task {
    try {
      yield* task;
    } catch (error) {
      this.#fail(about.name, about.place, error);
    }
  }

  #fail(name: string, place: Place | undefined, error: unknown): void {
    // Throws in turn if the cause is that the compiler has died, which no declaration is to blame for.
    this.checker.resolveName("undefined", 0);
    const detail = this.settings.verbose && error instanceof Error ? error.stack : reasonOf(error);
    this.report("failed-declaration", `cannot document ${name}: ${detail}`, place);
  }
}
