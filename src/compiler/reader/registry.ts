import * as ts from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type { Declaration, Module } from "../../model/project.ts";
import type { Comment, Id } from "../../model/text.ts";
import type { Place } from "../../support/place.ts";
import type { Doc } from "../syntax/doc.ts";
import type { File } from "./source-files.ts";

/** A module, or a declaration that has members. */
export type Container = Module | Declaration;

/** The declarations that a library's nodes became. It holds nothing of the checker's, so in watch mode it outlives a program. */
export class Registry {
  readonly files = new Map<SourceFile, File>();
  /** The declarations of dependencies that the library re-exports, by the compiler's key for their file. */
  readonly adopted = new Map<string, Set<Node>>();
  /** The modules of the inputs. */
  modules = new Map<SourceFile, Module>();
  readonly byId = new Map<Id, Declaration>();
  readonly containers = new Map<Declaration, Container>();
  /** The classes that users cannot construct: those exported as types only, and those with `@hideconstructor`. */
  readonly withoutConstructor = new Set<Declaration>();
  /** Later stages rely on a comment that is shown in several places being one object. */
  readonly parsed = new Map<Doc, Comment | undefined>();
  /** The comments that have been parsed to be shown. */
  readonly shownDocs = new Set<Doc>();
  /** The places of each file's comments that no page shows. */
  readonly lostComments = new Map<File, Place[]>();
  /** How often each id has been asked for. */
  readonly idCounts = new Map<Id, number>();
  /** A node that is left out has an entry without a declaration. */
  readonly #declared = new Map<Node, Declaration | undefined>();

  /** Records the declaration that a node became. */
  claim(node: Node, declaration: Declaration): void {
    this.#declared.set(node, declaration);
  }

  /** Records that a node is left out. */
  hide(node: Node): void {
    this.#declared.set(node, undefined);
  }

  /** Makes a node undecided again. */
  forget(node: Node): void {
    this.#declared.delete(node);
  }

  /** Whether a node has been either claimed or left out. */
  isDecided(node: Node): boolean {
    return this.#declared.has(node);
  }

  isLeftOut(node: Node): boolean {
    return this.isDecided(node) && !this.declarationOf(node);
  }

  declarationOf(node: Node): Declaration | undefined {
    return this.#declared.get(node);
  }

  /** Every node that has been decided, with its declaration unless it is left out. */
  decisions(): [Node, Declaration | undefined][] {
    return [...this.#declared];
  }

  /** The declarations and modules that some nodes are documented as. */
  targetsOf(nodes: readonly Node[]): (Declaration | Module)[] {
    const targets = nodes.map(
      (node) => (ts.isSourceFile(node) && this.modules.get(node)) || this.declarationOf(node),
    );
    return [...new Set(targets)].filter((target) => target !== undefined);
  }

  moduleOf(container: Container): Module {
    return container.kind === "module" ? container : this.moduleOf(this.containers.get(container)!);
  }

  /** Gives the id, with a number added if it is taken. So the order of the calls decides who keeps the plain id. */
  uniqueId(id: Id): Id {
    const seen = (this.idCounts.get(id) ?? 0) + 1;
    this.idCounts.set(id, seen);
    return seen === 1 ? id : `${id}:${seen}`;
  }

  /** Lets the next declaration have the id of one that is removed. */
  releaseId(id: Id): void {
    this.byId.delete(id);
    if (this.idCounts.get(id) === 1) this.idCounts.delete(id);
  }
}
