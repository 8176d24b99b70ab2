import { join } from "node:path";
import type * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type {
  Checker,
  ModuleResolver,
  NodeHandle,
  Snapshot,
  Symbol,
  Type as CheckerType,
} from "typescript/sync";
import type { CommentContext } from "../../comment/context.ts";
import type { Guide, Mention, Module, Type } from "../../model/project.ts";
import type { Scopes } from "../../model/scopes.ts";
import type { Comment, Id } from "../../model/text.ts";
import type { Settings } from "../../options/types.ts";
import { SILENTLY } from "../../sources/decode.ts";
import { isDirectory } from "../../sources/disk.ts";
import { isObject } from "../../sources/json.ts";
import type { LibrarySources } from "../../sources/libraries.ts";
import { readPackageJson } from "../../sources/packages/package-json.ts";
import { cached, indexAt } from "../../support/collections.ts";
import { reasonOf, type Report } from "../../support/diagnostic.ts";
import { isJavaScriptFile, relativePath } from "../../support/paths.ts";
import type { Place } from "../../support/place.ts";
import { packageNameOf } from "../../support/specifiers.ts";
import { asTask, type Phase, Queue, SharedAnswers, stepwise, type Task } from "../program/queue.ts";
import type { Loaded } from "../program/session.ts";
import type { Doc } from "../syntax/doc.ts";
import type { MemberNode } from "../syntax/member-nodes.ts";
import { type Container, type File, Findings } from "./findings.ts";
import type { Ledger, Unit } from "./ledger.ts";

/** The run's settings, and where the compiler stage puts what is not part of the model. */
export interface Extraction {
  settings: Settings;
  scopes: Scopes;
  comments: CommentContext;
  report: Report;
  guides: Guide[];
  /** Parts of a monorepo's own guides, whose links and examples need some library's compiler. */
  guests: Comment[];
}

/** A library as it is before any of it is read. */
export type Input = Pick<LibraryState, "loaded" | "sources">;

/** What is known so far of the library that is being read, and the work that is still waiting. */
export class LibraryState extends Findings {
  readonly loaded: Loaded;
  readonly sources: LibrarySources;
  extraction: Extraction;
  /** Set in watch mode, while declarations are being read. */
  ledger: Ledger<this> | undefined;
  readonly checker: Checker;
  readonly queue = new Queue();
  /** The files in which the checker found no type for something that is documented. */
  readonly withUnknownTypes = new Set<SourceFile>();
  /** The modules that documented types are imported from, and that the checker does not know. */
  readonly unknownModules = new Set<string>();
  /** The module specifiers behind the exports that lead nowhere. */
  readonly unresolvedExports = new Set<ts.StringLiteral>();
  /** Whether the checker gave up on such a type, as it does on what comes from an unknown module. */
  hasErrorTypes = false;
  /** What each module or namespace exports itself, with each `export *` as one entry. */
  readonly exports = new Map<Symbol, Export[]>();
  /** The checker's trees for types, and the same printed, each by the type and the scope that it is shown in. */
  readonly trees = new SharedAnswers<Node | undefined>();
  readonly inferred = new SharedAnswers<Type>();
  /** The type that each member has where it is declared. */
  readonly declaredTypes = new Map<Node, CheckerType>();
  /** The members that the statements of a file or namespace assign, by the name of their owner. */
  readonly assignments = new Map<Node, Map<string, MemberNode[]>>();
  /** The programs that hold one dependency each, by its entry file. */
  readonly dependencyPrograms = new Map<string, Snapshot>();
  #resolver: ModuleResolver | undefined;
  #dependencies: string[] | undefined;
  readonly #ids = new Map<Id, number>();

  constructor({ loaded, sources }: Input, extraction: Extraction, earlier?: Findings) {
    super(earlier);
    this.loaded = loaded;
    this.sources = sources;
    this.extraction = extraction;
    this.checker = loaded.program.getProject().checker;
  }

  get resolver(): ModuleResolver {
    return (this.#resolver ??= this.loaded.api.createModuleResolver(this.loaded.input.compilerOptions));
  }

  /** Frees what the compiler holds for this library besides its program. */
  close(): void {
    this.#resolver?.dispose();
    for (const snapshot of this.dependencyPrograms.values()) snapshot.dispose();
  }

  /** Whether a module specifier names a package that package.json depends on, or that is installed beside it. */
  isDependency(specifier: string): boolean {
    const { directory } = this.sources;
    if (!this.#dependencies) {
      const { dependencies, peerDependencies } = readPackageJson(directory, SILENTLY) ?? {};
      this.#dependencies = [dependencies, peerDependencies].filter(isObject).flatMap(Object.keys);
    }
    const name = packageNameOf(specifier);
    // A name without a hyphen or a scope may well be a class or a file of the library.
    return (
      this.#dependencies.includes(name) ||
      (/[-@]/.test(name) && isDirectory(join(directory, "node_modules", name)))
    );
  }

  fileOf(within: Node): File {
    const node = within.getSourceFile();
    const file = cached(this.files, node, () => {
      const { text, fileName } = node;
      const isJavaScript = isJavaScriptFile(fileName);
      const importsTypes =
        isJavaScript &&
        (this.loaded.input.compilerOptions.checkJs === true || /@import |\{import\(|@ts-check/.test(text));
      const name = relativePath(this.sources.directory, fileName);
      return { node, text, name, isJavaScript, importsTypes, lineStarts: node.getLineStarts() };
    });
    this.ledger?.noteRead(file, within);
    return file;
  }

  placeAt(file: File, offset: number): Place {
    const line = indexAt(file.lineStarts, offset);
    return { file: file.name, line: line + 1, column: offset - file.lineStarts[line]! + 1 };
  }

  placeOf(node: Node): Place {
    return this.placeAt(this.fileOf(node), node.getStart());
  }

  /** A node's code on one line. */
  textOf(node: Node): string {
    const text = this.fileOf(node).text.slice(node.getStart(), node.end);
    return /[\r\n]/.test(text)
      ? text
          .split(/[\r\n]+/)
          .map((line) => line.trim())
          .join(" ")
      : text;
  }

  /** The symbol's declarations in the library's own files. The trees of other files are never fetched. */
  ownNodes(symbol: Symbol): Node[] {
    return symbol.declarations.flatMap((handle) => this.ownNode(handle) ?? []);
  }

  /** The node behind a handle, if it is in one of the library's own files. */
  ownNode(handle: NodeHandle | undefined): Node | undefined {
    return handle && this.loaded.ownFiles.has(handle.path) ? handle.resolve() : undefined;
  }

  moduleOf(container: Container): Module {
    return container.kind === "module" ? container : this.moduleOf(this.containers.get(container)!);
  }

  /** Gives the id, with a number added if it is taken. So the order of the calls decides who keeps the plain id. */
  uniqueId(id: Id): Id {
    const seen = (this.#ids.get(id) ?? 0) + 1;
    this.#ids.set(id, seen);
    return seen === 1 ? id : `${id}:${seen}`;
  }

  /** Lets the next declaration have the id of one that is removed. */
  releaseId(id: Id): void {
    this.byId.delete(id);
    if (this.#ids.get(id) === 1) this.#ids.delete(id);
  }

  /** Does work that watch mode may do again by itself. Within a namespace it is a part of that one's unit. */
  asUnit(container: Container, nodes: Node[], read: Unit<this>["read"]): void {
    const { ledger } = this;
    const isInUnit = (inner: Container): boolean =>
      inner.kind !== "module" &&
      (ledger?.current?.made.includes(inner) === true || isInUnit(this.containers.get(inner)!));
    if (!ledger || isInUnit(container)) return read(this, nodes);
    const unit: Unit<this> = { container, nodes, read, made: [], claimed: [], reads: new Map() };
    ledger.units.push(unit);
    ledger.within(unit, () => read(this, nodes));
  }

  /** Does some work for one declaration, so that a failure costs that declaration only. */
  attempt(name: string, node: Node, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#fail(name, this.placeOf(node), error);
    }
  }

  /** The same for work that asks the compiler, which is done when its phase comes. */
  later(phase: Phase, about: { name: string; place?: Place }, task: Task): void {
    const { ledger } = this;
    const unit = ledger?.current;
    const guarded = this.#guard(about, task);
    this.queue.add(phase, unit ? stepwise(guarded, (step) => ledger.within(unit, step)) : guarded);
  }

  /** Queues work that asks nothing, but must wait for a phase. */
  during(phase: Phase, about: { name: string; place?: Place }, work: () => void): void {
    this.later(phase, about, asTask(work));
  }

  *#guard(about: { name: string; place?: Place }, task: Task): Task {
    try {
      yield* task;
    } catch (error) {
      this.#fail(about.name, about.place, error);
    }
  }

  #fail(name: string, place: Place | undefined, error: unknown): void {
    // Throws in turn if the cause is that the compiler has died, which no declaration is to blame for.
    this.checker.resolveName("undefined", 0);
    const detail = this.extraction.settings.verbose && error instanceof Error ? error.stack : reasonOf(error);
    this.extraction.report("failed-declaration", `cannot document ${name}: ${detail}`, place);
  }
}

/** One thing that a module or a namespace exports. */
export interface Export {
  /** `default` also stands for `export =`, and `*` for all that another module exports. */
  name: string;
  /** The library's own declarations of it; a source file if it is a whole module. */
  nodes: Node[];
  symbol?: Symbol;
  /** The comment on the export statement, when that is not the declaration itself. */
  doc?: Doc | undefined;
  /** Set for `export =`, where the members of a namespace are the module's exports too. */
  isWholeModule?: true;
  /** Set if it is a value that is exported with `export type`. */
  isTypeOnly?: boolean;
  /** Set if it comes from another package. */
  outside?: Mention;
}
