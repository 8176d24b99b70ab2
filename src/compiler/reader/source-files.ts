import * as ts from "typescript/ast";
import { SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import type { NodeHandle, Symbol } from "typescript/sync";
import { cached, indexAt } from "../../support/collections.ts";
import { isJavaScriptFile, relativePath } from "../../support/paths.ts";
import { lineStarts, type Place } from "../../support/place.ts";
import { fileOnDisk, type Loaded } from "../program/session.ts";

/** A file that declarations are read from. */
export interface File {
  node: SourceFile;
  text: string;
  /** Relative to the library's folder. */
  name: string;
  /** The package that it belongs to, if it is a dependency's. */
  dependency: string | undefined;
  isJavaScript: boolean;
  /** Whether it is JavaScript whose comments import the types that they name. */
  importsTypes: boolean;
  lineStarts: readonly number[];
}

/** The text and the places of the library's own nodes. */
export class SourceFiles {
  /** The files that have been read. */
  readonly all: Map<SourceFile, File>;
  readonly #adopted: Map<string, Set<Node>>;
  /** The client looks for the file each time that a handle is resolved. */
  readonly #resolved = new Map<NodeHandle, Node | undefined>();
  readonly #loaded: Loaded;
  readonly #directory: string;
  readonly #onRead: ((file: File, node: Node) => void) | undefined;

  constructor(
    { files, adopted }: { files: Map<SourceFile, File>; adopted: Map<string, Set<Node>> },
    loaded: Loaded,
    directory: string,
    onRead?: (file: File, node: Node) => void,
  ) {
    this.all = files;
    this.#adopted = adopted;
    this.#loaded = loaded;
    this.#directory = directory;
    this.#onRead = onRead;
  }

  /** The file that a node is in. Every read of a file's text or comments starts here. */
  of(within: Node): File {
    const node = within.getSourceFile();
    const file = this.all.get(node) ?? this.#add(node);
    this.#onRead?.(file, within);
    return file;
  }

  #add(node: SourceFile): File {
    const { text, fileName } = node;
    const isJavaScript = isJavaScriptFile(fileName);
    const importsTypes =
      isJavaScript &&
      (this.#loaded.input.compilerOptions.checkJs === true || /@import |\{import\(|@ts-check/.test(text));
    const dependency = this.#loaded.ownFiles.has(node.path) ? undefined : this.#loaded.packageOf(fileName);
    // Where a package manager keeps a dependency must not show in the model.
    const name = dependency
      ? fileName.replace(/^.*\/(?=node_modules\/)/, "")
      : relativePath(this.#directory, fileOnDisk(this.#loaded, fileName));
    const file = { node, text, name, dependency, isJavaScript, importsTypes, lineStarts: lineStartsOf(node) };
    this.all.set(node, file);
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
    const nodes: Node[] = [];
    for (const handle of symbol.declarations) {
      const node = this.ownNode(handle);
      if (node) nodes.push(node);
    }
    return nodes;
  }

  /** The node behind a handle, if it is in one of the library's own files or within an adopted declaration. */
  ownNode(handle: NodeHandle | undefined): Node | undefined {
    if (!handle) return undefined;
    if (this.#loaded.ownFiles.has(handle.path)) return cached(this.#resolved, handle, () => handle.resolve());
    const adopted = this.#adopted.get(handle.path);
    const node = adopted && handle.resolve();
    for (let outer = node; outer && !ts.isSourceFile(outer); outer = outer.parent)
      if (adopted!.has(outer)) return node;
    return undefined;
  }

  /** The same question, which fetches no tree of the library's. */
  isOwn(handle: NodeHandle | undefined): boolean {
    return (
      handle !== undefined && (this.#loaded.ownFiles.has(handle.path) || this.ownNode(handle) !== undefined)
    );
  }

  /** Makes a dependency's declaration count as the library's own. */
  adopt(node: Node): void {
    cached(this.#adopted, node.getSourceFile().path, () => new Set()).add(node);
  }

  /** The files that have been read, less those of dependencies. */
  get own(): File[] {
    return [...this.all.values()].filter(({ dependency }) => dependency === undefined);
  }
}

/** The client looks at each character, which only a file with rarer line ends than `\n` and `\r\n` needs. */
function lineStartsOf(file: SourceFile): readonly number[] {
  return /\r(?!\n)|[\u0085\u2028\u2029]/.test(file.text) ? file.getLineStarts() : lineStarts(file.text);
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
