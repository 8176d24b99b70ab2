/**
 * After an edit to comments or to the bodies of functions, reads again only the units that have read those.
 * @module
 */
import * as ts from "typescript/ast";
import { entitiesIn, isDeclaration } from "../../model/entities.ts";
import type { Declaration } from "../../model/project.ts";
import type { Comment } from "../../model/text.ts";
import type { Place } from "../../support/place.ts";
import { claimsIn } from "../jsdoc/claims.ts";
import type { Reader } from "../reader/reader.ts";
import { onlyChangesBodies } from "./body-edit.ts";
import { onlyDescribes } from "./comment-edit.ts";
import { FileEdit } from "./file-edit.ts";
import { moveRegistry } from "./move.ts";
import type { LoggedUnit, ReadLog } from "./read-log.ts";

/**
 * Brings the registry of an earlier run up to date with the reader's program. Gives false if the edit changes what
 * is declared, and the registry is then spoilt.
 */
export function revise(reader: Reader, log: ReadLog): boolean {
  const edits = editsIn(reader, log);
  if (!edits) return false;
  const names = new Set(edits.map((edit) => edit.before.name));
  const units = staleUnits(log, edits);
  const earlier = units.map(({ made }) => made);
  const members = new Map(units.map(({ container }) => [container, container.members]));
  // A module that has only a comment is in the library for as long as that has a text.
  const extent = (): string =>
    [
      log.units.length,
      ...Array.from(members, ([{ comment }, list]) => (list.length || comment?.body.length ? 1 : 0)),
    ].join();
  const before = extent();

  reader.registry.idCounts.clear();
  forgetUnits(reader, log, units);
  for (const edit of edits) moveRegistry(reader, log, edit);
  for (const container of members.keys()) container.members = [];
  for (const unit of units) log.within(unit, () => unit.read(reader, unit.nodes));
  reader.queue.drain(reader.loaded.api);

  // Give up if more than comments changed: other exports may depend on it.
  const isSame = units.every(({ made }, index) => {
    carryOverImports(earlier[index]!, reader);
    return outline(made, names) === outline(earlier[index]!, names);
  });
  if (!isSame || extent() !== before || [...names].some((name) => log.pinned.has(name))) return false;
  for (const [container, list] of members)
    container.members = list.map(({ id }) => reader.registry.byId.get(id)!);
  return true;
}

/** Gives nothing unless every edit only describes, or only changes bodies. */
function editsIn(reader: Reader, log: ReadLog): FileEdit[] | undefined {
  const { loaded, files } = reader;
  const edits: FileEdit[] = [];
  const unread = new Set(loaded.edited);
  for (const file of Array.from(files.all.values())) {
    unread.delete(file.node.path);
    const later = loaded.program.getSourceFile(file.node.fileName);
    if (later === file.node) continue;
    if (!later || log.pinned.has(file.name)) return undefined;
    const changesBodies = !onlyDescribes(file.node, later, reader.extraction.comments.tagRoles);
    if (changesBodies && !onlyChangesBodies(file.node, later, loaded)) return undefined;
    // JSDoc's tags may place a declaration anywhere, so no unit can redo them.
    if ([file, files.of(later)].some((each) => claimsIn(reader, each).length > 0)) return undefined;
    const edit = new FileEdit(file, files.of(later), changesBodies);
    if (!log.units.every(({ nodes }) => nodes.every((node) => edit.hasTwin(node)))) return undefined;
    edits.push(edit);
  }
  const goesUnnoticed = (path: string): boolean => {
    const [before, after] = [loaded.earlier!.program, loaded.program].map((program) =>
      program.getSourceFile(path),
    );
    return before !== undefined && after !== undefined && onlyChangesBodies(before, after, loaded);
  };
  return [...unread].every(goesUnnoticed) ? edits : undefined;
}

/** The units that have read from a stale segment. Where such a unit starts is stale too, as overloads share comments. */
function staleUnits({ units }: ReadLog, edits: readonly FileEdit[]): LoggedUnit[] {
  const stale = new Set<LoggedUnit>();
  for (let known = -1; known < stale.size;) {
    known = stale.size;
    for (const edit of edits) {
      const { name, node: file } = edit.before;
      for (const unit of units) {
        const read = unit.reads.get(name);
        // The comment of a module may stand anywhere in its file.
        if (!read || !(unit.nodes[0] === file || [...read].some((index) => edit.stale.has(index)))) continue;
        stale.add(unit);
        for (const node of unit.nodes)
          if (node.getSourceFile() === file) edit.stale.add(edit.segmentAt(node.pos));
      }
    }
  }
  return units.filter((unit) => stale.has(unit));
}

function forgetUnits(reader: Reader, { facts }: ReadLog, units: readonly LoggedUnit[]): void {
  const gone = new Set(units.flatMap(({ made }) => declarationsIn(made)));
  for (const [node, declaration] of reader.registry.decisions())
    if (gone.has(declaration!)) reader.registry.forget(node);
  for (const declaration of gone) {
    reader.registry.byId.delete(declaration.id);
    reader.registry.containers.delete(declaration);
    reader.registry.withoutConstructor.delete(declaration);
    facts.inheritable.delete(declaration.id);
  }
  for (const unit of units) {
    for (const node of unit.nodes) if (!ts.isSourceFile(node)) reader.registry.forget(node);
    Object.assign(unit, { made: [], reads: new Map() });
  }
}

/** Copies what was noted on declarations once their units were done. No comment bears on any of it. */
function carryOverImports(earlier: readonly Declaration[], { registry: { byId } }: Reader): void {
  for (const { id, imports, deepImport, modifiers } of declarationsIn(earlier)) {
    const later = byId.get(id);
    if (!later) continue;
    if (modifiers.includes("default") && !later.modifiers.includes("default"))
      later.modifiers.push("default");
    if (imports) delete later.unexported;
    Object.assign(later, imports && { imports }, deepImport && { deepImport });
  }
}

function declarationsIn(roots: readonly Declaration[]): Declaration[] {
  return roots.flatMap((root) => entitiesIn(root)).filter(isDeclaration);
}

/** Some declarations as text, without the comments and the lines that they have from the edited files. */
function outline(declarations: readonly Declaration[], edited: ReadonlySet<string>): string {
  return JSON.stringify(declarations, (key, value: unknown) => {
    if (key !== "comment" && key !== "place") return value;
    const place = key === "place" ? (value as Place) : (value as Comment | undefined)?.place;
    return place && edited.has(place.file) ? undefined : place;
  });
}
