import type { Node } from "typescript/ast";
import type { Declaration } from "../../model/project.ts";
import { CommentParser } from "./comment-parser.ts";
import { DocFinder } from "./doc-finder.ts";
import type { Findings } from "./findings.ts";
import { type Extraction, type Input, LibraryState } from "./library-state.ts";
import { NameBinder } from "./name-binder.ts";

/** The state of a library together with the helpers that work on it. Nearly every function of this stage takes one. */
export class Reader extends LibraryState {
  readonly docs = new DocFinder(this);
  readonly names: NameBinder;
  readonly comments: CommentParser;

  /** `onTypeUsed` is the one call from this layer to a higher one: looking up a name may find a type to document. */
  constructor(
    input: Input,
    extraction: Extraction,
    onTypeUsed: (reader: Reader, nodes: readonly Node[], owner: Declaration) => void,
    earlier?: Findings,
  ) {
    super(input, extraction, earlier);
    this.names = new NameBinder(this, this.docs, (nodes, owner) => onTypeUsed(this, nodes, owner));
    this.comments = new CommentParser(this, this.docs, this.names);
  }
}
