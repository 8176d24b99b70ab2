import type { Node, SourceFile } from "typescript/ast";
import type { Declaration, Module } from "../../model/project.ts";
import type { Comment, Id } from "../../model/text.ts";
import type { Place } from "../../support/place.ts";
import type { Doc } from "../syntax/doc.ts";

/** One of the library's own files. */
export interface File {
  node: SourceFile;
  text: string;
  /** Relative to the library's folder. */
  name: string;
  isJavaScript: boolean;
  /** Whether it is JavaScript whose comments import the types that they name. */
  importsTypes: boolean;
  lineStarts: readonly number[];
  /** Filled by `segmentsOf`. */
  segments?: number[];
}

/** What holds declarations. */
export type Container = Module | Declaration;

/** What has been made of a library's trees. It holds nothing of the checker's, so in watch mode it outlives a program. */
export class Findings {
  readonly files: Map<SourceFile, File>;
  /** The modules of the inputs. */
  modules: Map<SourceFile, Module>;
  /** What each node that has been looked at became; nothing if it is left out. */
  readonly declared: Map<Node, Declaration | undefined>;
  readonly byId: Map<Id, Declaration>;
  readonly containers: Map<Declaration, Container>;
  /** The classes that users cannot construct: those exported as types only, and those with `@hideconstructor`. */
  readonly withoutConstructor: Set<Declaration>;
  /** Later stages rely on a comment that is shown in several places being one object. */
  readonly parsed: Map<Doc, Comment | undefined>;
  /** The comments that have been parsed to be shown. */
  readonly shownDocs: Set<Doc>;
  /** The places of each file's comments that no page shows. */
  readonly lostComments: Map<File, Place[]>;

  /** Goes on with the `earlier` findings, if there are any. */
  constructor(earlier?: Findings) {
    this.files = earlier?.files ?? new Map();
    this.modules = earlier?.modules ?? new Map();
    this.declared = earlier?.declared ?? new Map();
    this.byId = earlier?.byId ?? new Map();
    this.containers = earlier?.containers ?? new Map();
    this.withoutConstructor = earlier?.withoutConstructor ?? new Set();
    this.parsed = earlier?.parsed ?? new Map();
    this.shownDocs = earlier?.shownDocs ?? new Set();
    this.lostComments = earlier?.lostComments ?? new Map();
  }
}
