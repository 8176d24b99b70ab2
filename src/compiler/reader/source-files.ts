import { SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import type { NodeHandle, Symbol } from "typescript/sync";
import { cached, indexAt } from "../../support/collections.ts";
import { isJavaScriptFile, relativePath } from "../../support/paths.ts";
import type { Place } from "../../support/place.ts";
import type { Loaded } from "../program/session.ts";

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
}

/** The text and the places of the library's own nodes. */
export class SourceFiles {
  /** The files that have been read. */
  readonly all: Map<SourceFile, File>;
  readonly #loaded: Loaded;
  readonly #directory: string;
  readonly #onRead: ((file: File, node: Node) => void) | undefined;

  constructor(
    all: Map<SourceFile, File>,
    loaded: Loaded,
    directory: string,
    onRead?: (file: File, node: Node) => void,
  ) {
    this.all = all;
    this.#loaded = loaded;
    this.#directory = directory;
    this.#onRead = onRead;
  }

  /** The file that a node is in. Every read of a file's text or comments starts here. */
  of(within: Node): File {
    const node = within.getSourceFile();
    const file = cached(this.all, node, () => {
      const { text, fileName } = node;
      const isJavaScript = isJavaScriptFile(fileName);
      const importsTypes =
        isJavaScript &&
        (this.#loaded.input.compilerOptions.checkJs === true || /@import |\{import\(|@ts-check/.test(text));
      const name = relativePath(this.#directory, fileName);
      return { node, text, name, isJavaScript, importsTypes, lineStarts: node.getLineStarts() };
    });
    this.#onRead?.(file, within);
    return file;
  }

  placeAt(file: File, offset: number): Place {
    const line = indexAt(file.lineStarts, offset);
    return { file: file.name, line: line + 1, column: offset - file.lineStarts[line]! + 1 };
  }

  placeOf(node: Node): Place {
    return this.placeAt(this.of(node), node.getStart());
  }

  /** A node's code on one line, without its comments. */
  textOf(node: Node): string {
    const text = withoutComments(node, this.of(node).text);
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
    return handle && this.#loaded.ownFiles.has(handle.path) ? handle.resolve() : undefined;
  }
}

/** Comments are looked for only between tokens, since a string such as a glob may hold their signs. */
function withoutComments(node: Node, text: string): string {
  let [code, done] = ["", node.getStart()];
  const written = text.slice(done, node.end);
  if (!/\/[*/]/.test(written)) return written;
  const between = (end: number): string => text.slice(done, end).replace(/\/\*[^]*?\*\/ ?|\/\/.*/g, "");
  const visit = (part: Node): void => {
    if (part.kind < SyntaxKind.FirstLiteralToken || part.kind > SyntaxKind.LastTemplateToken)
      return part.forEachChild(visit);
    code += between(part.getStart()) + text.slice(part.getStart(), part.end);
    done = part.end;
  };
  visit(node);
  return code + between(node.end);
}
