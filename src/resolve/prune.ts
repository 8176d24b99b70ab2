import type { Catalog } from "../model/catalog.ts";
import {
  commentsOf,
  entitiesIn,
  isDeclaration,
  mentionsOf,
  modulesOf,
  statusTag,
} from "../model/entities.ts";
import type { Declaration, Module, Project } from "../model/project.ts";
import { nodesOf } from "../model/rich-text.ts";
import type { Scopes } from "../model/scopes.ts";
import type { Comment, Id, Pointer } from "../model/text.ts";

/** Takes these tags out of every comment. */
export function dropTags(catalog: Catalog, scopes: Scopes, names: readonly string[]): void {
  const overview = catalog.project.comment ? [catalog.project.comment] : [];
  for (const comment of [
    ...overview,
    ...catalog.entities.flatMap(commentsOf),
    ...scopes.inheritable.values(),
  ]) {
    if (comment.tags.some(({ name }) => names.includes(name)))
      comment.tags = comment.tags.filter(({ name }) => !names.includes(name));
  }
}

/** Takes out what is deprecated, and unlinks the names that led there. */
export function dropDeprecated(project: Project, scopes: Scopes): void {
  const isCurrent = ({ comment }: { comment?: Comment }): boolean =>
    !comment?.tags.some(({ name }) => name === "deprecated");
  const prune = (container: Module | Declaration): void => {
    for (const member of container.members)
      if (statusTag(member, "deprecated")) scopes.omit(container.id, member.name);
    container.members = container.members.filter((member) => !statusTag(member, "deprecated"));
    container.reexports &&= container.reexports.filter(isCurrent);
    for (const member of container.members) {
      member.signatures = member.signatures.filter(isCurrent);
      for (const holder of [member, ...member.signatures.flatMap(({ parameters }) => parameters)])
        holder.fields &&= holder.fields.filter(isCurrent);
      prune(member);
    }
  };
  for (const library of project.libraries) {
    modulesOf(library).forEach(prune);
    for (const each of library.packages)
      each.modules = each.modules.filter(
        (module) =>
          isCurrent(module) && (module.members.length + module.reexports.length > 0 || module.comment),
      );
    library.packages = library.packages.filter(
      (each) => isCurrent(each) && (each.modules.length > 0 || each.comment),
    );
  }

  const entities = project.libraries.flatMap((library) => entitiesIn(library));
  const kept = new Set(entities.map(({ id }) => id));
  const isKept = (id: Id | undefined): boolean => id === undefined || kept.has(id);
  const unlink = (pointer: Pointer): void => {
    if (!isKept(pointer.target)) delete pointer.target;
  };
  for (const binding of scopes.bindings.values()) binding.targets = binding.targets.filter(isKept);
  for (const entity of entities) {
    if ("reexports" in entity)
      entity.reexports &&= entity.reexports.filter(({ source }) => isKept(source.target));
    for (const node of commentsOf(entity).flatMap(nodesOf)) if (node.kind === "link") unlink(node);
    if (!isDeclaration(entity)) continue;
    mentionsOf(entity).forEach(unlink);
    if (!isKept(entity.derivedFrom)) delete entity.derivedFrom;
    entity.staticsFrom &&= entity.staticsFrom.filter(isKept);
    entity.supertypes &&= entity.supertypes.filter(isKept);
  }
}
