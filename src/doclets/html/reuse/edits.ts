/**
 * Compares the models of two builds of watch mode.
 * @module
 */
import { isDeclaration } from "../../../model/entities.ts";
import type { Entity, Source } from "../../../model/project.ts";
import { findTag } from "../../../model/status.ts";
import type { Comment, Id } from "../../../model/text.ts";
import { badgesOf } from "../../shared/badges.ts";
import { categoriesOf } from "../../shared/grouping.ts";
import type { Site } from "../site.ts";
import { lineKey } from "./page-cache.ts";

/** The cache keys of the texts and lines that differ. It gives nothing if more differs, since any page may then be another. */
export function editedKeys(before: Site, after: Site): Set<string> | undefined {
  const [reworded, moved] = [new Set<Id>(), new Set<Id>()];
  /** `id` is that of the entity or the guide that the values belong to. */
  const differsAtMostInText = (key: string, was: unknown, is: unknown, id: Id): boolean => {
    switch (key) {
      case "comment":
      case "summary":
      case "place":
        if (key !== "place" && !isSame(was, is)) reworded.add(id);
        // The places of comments tell which overloads share one.
        else if (!isSame(was, is) || !isSame((was as Comment)?.place, (is as Comment)?.place)) moved.add(id);
        return true;
      case "sources":
        return everyPair(was, is, (_, a, b) =>
          isSame({ ...(a as Source), text: "" }, { ...(b as Source), text: "" }),
        );
      // These hold texts that are shown on other pages than their owner's.
      case "reexports":
      case "framing":
        return isSame(was, is);
      // No page that is kept shows these.
      case "assets":
        return true;
      default:
        return everyPair(was, is, differsAtMostInText, (is as Partial<Entity>)?.id ?? id);
    }
  };
  if (!differsAtMostInText("", before.project, after.project, "")) return undefined;

  for (const id of reworded) {
    const [was, is] = [before.catalog.get(id), after.catalog.get(id)];
    if (was && is && !isSame(marksOf(was), marksOf(is))) return undefined;
  }
  for (const [index, line] of after.lines.entries())
    if (line !== before.lines[index]) moved.add(after.catalog.declarations[index]!.id);
  const pageOf = (id: Id): string => {
    const entity = after.catalog.get(id);
    return entity ? after.addresses.of(entity).page : (after.guides.get(id)?.path ?? "index.html");
  };
  const [old, now] = [before, after].map(({ sourcePages }) =>
    [...sourcePages.values()].flatMap((each) => [...each.values()]),
  );
  return new Set([
    ...reworded,
    ...Array.from(moved, lineKey),
    ...[...reworded, ...moved].map(pageOf),
    ...now!.flatMap(({ source, page }, index) => (source.text === old![index]!.source.text ? [] : page)),
  ]);
}

/** What a comment decides besides its own text: where an entity is listed, and how it is flagged there. */
function marksOf(entity: Entity): unknown[] {
  return [
    badgesOf(entity),
    categoriesOf(entity),
    findTag(entity, "since")?.body,
    findTag(entity, "deprecated") !== undefined,
    isDeclaration(entity) || entity.comment !== undefined,
  ];
}

/** Whether two values are equal but for the places within them. */
function isSame(a: unknown, b: unknown): boolean {
  return everyPair(a, b, isSameUnlessPlace);
}

function isSameUnlessPlace(key: string, a: unknown, b: unknown): boolean {
  return key === "place" || isSame(a, b);
}

/** Tests those fields or items of two values that are not identical. Two primitives pass only if they are. */
function everyPair(
  a: unknown,
  b: unknown,
  test: (key: string, a: unknown, b: unknown, id: Id) => boolean,
  id: Id = "",
): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < a.length; index++)
      if (a[index] !== b[index] && !test("", a[index], b[index], id)) return false;
    return a.length === b.length;
  }
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in left) if (left[key] !== right[key] && !test(key, left[key], right[key], id)) return false;
  for (const key in right) if (!(key in left) && !test(key, undefined, right[key], id)) return false;
  return true;
}
