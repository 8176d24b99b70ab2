/**
 * What can be trusted in the model of a tsdoc-gen that did not yet compare. That listed fewer members, hid others,
 * and printed some types differently, none of which is a change in the library.
 * @module
 */
import { hasBases, hasOwnPage, isDeclaration } from "../model/entities.ts";
import type { Declaration, Entity, Library } from "../model/project.ts";
import type { Both } from "../support/collections.ts";
import { isJavaScriptFile } from "../support/paths.ts";

export function isOlderModel({ selection }: Library): boolean {
  return selection === undefined;
}

/** Whether it is TypeScript as its author wrote it, and not something that was worked out. */
export function isPlain({ derived, place }: Declaration): boolean {
  return !derived && !isJavaScriptFile(place.file);
}

/** Whether both models give the same facts. The older missed some overloads, type-only exports and `as const`. */
export function isReadAlike([before, after]: Both<Declaration>, holder: Entity | undefined): boolean {
  return (
    isPlain(before) &&
    isPlain(after) &&
    before.signatures.length === after.signatures.length &&
    (!isDeclaration(holder) || (hasOwnPage(holder) && !hasBases(holder))) &&
    !after.imports?.some(({ typeOnly }) => typeOnly)
  );
}

/** Whether both would list it. The rules for constructors, and for members that override, have changed. */
export function isListedAlike(declaration: Declaration | undefined, holder: Entity | undefined): boolean {
  return (
    declaration !== undefined &&
    isPlain(declaration) &&
    declaration.kind !== "constructor" &&
    !hasBases(holder)
  );
}
