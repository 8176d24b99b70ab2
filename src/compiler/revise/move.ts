/**
 * Moves what was found in a file over to its later version, and drops what was found in its stale segments.
 * @module
 */
import type { Place } from "../../support/place.ts";
import type { Reader } from "../reader/reader.ts";
import type { Doc } from "../syntax/doc.ts";
import type { FileEdit } from "./file-edit.ts";
import type { ReadLog, Where } from "./read-log.ts";

export function moveRegistry(reader: Reader, log: ReadLog, edit: FileEdit): void {
  const { before } = edit;
  log.forgetFaults((place) => edit.stale.has(edit.segmentOf(place) ?? -1));
  const docs = moveDocs(reader, edit);
  const units = log.units.filter(({ reads }) => reads.has(before.name));
  moveLines(edit, [
    ...docs.map(({ place }) => ({ place })),
    ...log.faults.map(([, , place]) => ({ place })),
    ...units.map(({ made, container }) => [made, container.comment]),
    ...docs.map((doc) => reader.registry.parsed.get(doc)),
    ...log.facts.inheritable.values(),
  ]);

  for (const [node, declaration] of reader.registry.decisions()) {
    if (node.getSourceFile() !== before.node) continue;
    reader.registry.forget(node);
    if (!edit.hasTwin(node)) continue;
    if (declaration) reader.registry.claim(edit.twinOf(node), declaration);
    else reader.registry.hide(edit.twinOf(node));
  }
  for (const unit of log.units) unit.nodes = unit.nodes.map((node) => edit.twinOf(node));
  reader.registry.modules = new Map(
    [...reader.registry.modules].map(([file, module]) => [edit.twinOf(file), module]),
  );
  reader.registry.lostComments.delete(before);
  reader.files.all.delete(before.node);
}

/** Each comment stays one object, so that what shows it goes on sharing what was parsed of it. Gives those that stay. */
function moveDocs({ docs: { known }, registry: { parsed, shownDocs } }: Reader, edit: FileEdit): Doc[] {
  const isCurrent = (offset: number): boolean => !edit.stale.has(edit.segmentAt(offset));
  const found = [...(known.get(edit.before.node) ?? [])];
  known.delete(edit.before.node);
  known.set(
    edit.after.node,
    new Map(found.flatMap(([offset, docs]) => (isCurrent(offset) ? [[edit.movedOffset(offset), docs]] : []))),
  );

  const used = [...parsed.keys(), ...shownDocs].filter(
    ({ scope }) => scope.getSourceFile() === edit.before.node,
  );
  return [...new Set([...found.flatMap(([, docs]) => docs), ...used])].filter((doc) => {
    if (isCurrent(doc.offset))
      return Object.assign(doc, { offset: edit.movedOffset(doc.offset), scope: edit.twinOf(doc.scope) });
    parsed.delete(doc);
    shownDocs.delete(doc);
    return false;
  });
}

/** Changes the places within some values. The copies of the model share those places, and so move along. */
function moveLines(edit: FileEdit, values: unknown[]): void {
  const places = new Set<Where>();
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    if (Array.isArray(value)) return value.forEach(visit);
    for (const [key, inner] of Object.entries(value))
      if (key !== "place") visit(inner);
      else if (inner) places.add(inner as Place);
  };
  if ([...edit.stale].some((index) => edit.linesMoved(index + 1) !== 0)) visit(values);
  for (const place of places) {
    const segment = edit.segmentOf(place);
    if (segment !== undefined) place.line! += edit.linesMoved(segment);
  }
}
