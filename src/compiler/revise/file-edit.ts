import * as ts from "typescript/ast";
import type { Node } from "typescript/ast";
import { cached, indexAt } from "../../support/collections.ts";
import type { File } from "../reader/source-files.ts";
import { childrenOf, isBody } from "../syntax/nodes.ts";
import { segmentsOf, type Where } from "./read-log.ts";

/** Two versions of a file that have the same code, or the same but for bodies. It finds in the later one what was in the earlier. */
export class FileEdit {
  readonly before: File;
  readonly after: File;
  /** The segments that must be read again. It starts with those whose text or column differs. */
  readonly stale = new Set<number>();
  readonly #changesBodies: boolean;
  readonly #twins = new Map<Node, Map<Node, Node>>();

  /** After an edit to a body, any declaration of the file may have another inferred type, so all is stale. */
  constructor(before: File, after: File, changesBodies: boolean) {
    this.#changesBodies = changesBodies;
    this.before = before;
    this.after = after;
    const stateOf = (file: File, index: number): [number, string] => {
      const [start, end] = [segmentsOf(file)[index]!, segmentsOf(file)[index + 1]];
      return [start - file.lineStarts[indexAt(file.lineStarts, start)]!, file.text.slice(start, end)];
    };
    for (const index of segmentsOf(before).keys()) {
      const [was, is] = [stateOf(before, index), stateOf(after, index)];
      if (changesBodies || was[0] !== is[0] || was[1] !== is[1]) this.stale.add(index);
    }
  }

  segmentAt(offset: number): number {
    return indexAt(segmentsOf(this.before), offset);
  }

  /** The segment that a place is in, if it is within this file. */
  segmentOf({ file, line, column = 1 }: Where): number | undefined {
    const { name, lineStarts } = this.before;
    return file === name && line !== undefined
      ? this.segmentAt(lineStarts[line - 1]! + column - 1)
      : undefined;
  }

  /** The later offset of something in a segment that is not stale. */
  movedOffset(offset: number): number {
    const index = this.segmentAt(offset);
    return offset + segmentsOf(this.after)[index]! - segmentsOf(this.before)[index]!;
  }

  /** How many lines a segment, or past the last one the end of the file, has moved down. */
  linesMoved(index: number): number {
    const lineOf = (file: File): number => indexAt(file.lineStarts, segmentsOf(file)[index] ?? Infinity);
    return lineOf(this.after) - lineOf(this.before);
  }

  /** Whether the later version has a node for this one. What is within an edited body has none. */
  hasTwin(node: Node): boolean {
    if (!this.#changesBodies || node.getSourceFile() !== this.before.node) return true;
    return ts.isSourceFile(node) || (!isBody(node) && this.hasTwin(node.parent));
  }

  twinOf<N extends Node>(node: N): N {
    if (node.getSourceFile() !== this.before.node) return node;
    if (ts.isSourceFile(node)) return this.after.node as Node as N;
    const twins = cached(this.#twins, node.parent, () => {
      const later = childrenOf(this.twinOf(node.parent));
      return new Map(childrenOf(node.parent).map((child, index) => [child, later[index]!]));
    });
    return twins.get(node) as N;
  }
}
