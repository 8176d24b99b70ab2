import type { Catalog } from "../model/catalog.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import { commentsOf, entitiesIn, isDeclaration, isMember, mentionsOf, modulesOf } from "../model/entities.ts";
import type { Declaration, Library, Module, Parameter, Project } from "../model/project.ts";
import { linksOf } from "../model/rich-text.ts";
import { isDeprecated, statusTag } from "../model/status.ts";
import type { Comment, Id, Pointer, Tag } from "../model/text.ts";

/** Takes these tags out of every comment. */
export function dropTags(catalog: Catalog, facts: CompilerFacts, names: readonly string[]): void {
  if (names.length === 0) return;
  const isDropped = ({ name }: Tag): boolean => names.includes(name);
  const dropFrom = (comment: Comment): void => {
    if (comment.tags.some(isDropped)) comment.tags = comment.tags.filter((tag) => !isDropped(tag));
  };
  if (catalog.project.comment) dropFrom(catalog.project.comment);
  for (const entity of catalog.entities) commentsOf(entity).forEach(dropFrom);
  facts.inheritable.forEach(dropFrom);
}

/** Takes out what is deprecated, and unlinks the names that led there. */
export function dropDeprecated(project: Project, facts: CompilerFacts): void {
  const isCurrent = (holder: { comment?: Comment }): boolean => !isDeprecated(holder);
  const prune = (container: Module | Declaration): void => {
    for (const member of container.members)
      if (statusTag(member, "deprecated")) facts.hide(container.id, member);
    container.members = container.members.filter((member) => !statusTag(member, "deprecated"));
    container.reexports &&= container.reexports.filter(isCurrent);
    for (const member of container.members) {
      member.signatures = member.signatures.filter(isCurrent);
      for (const holder of [member, ...member.signatures.flatMap(({ parameters }) => parameters)])
        holder.fields &&= holder.fields.filter(isCurrent);
      if (member.setter?.comment) dropDeprecatedHalf(member, member.setter);
      prune(member);
    }
  };
  for (const library of project.libraries) {
    modulesOf(library).forEach(prune);
    for (const each of library.packages) each.modules = each.modules.filter(isCurrent);
    library.packages = library.packages.filter(isCurrent);
    dropEmpty(library);
  }
  unlinkDropped(project, facts);
}

/** Takes out the modules and packages that have nothing left to show. */
export function dropEmpty(library: Library): void {
  for (const each of library.packages)
    each.modules = each.modules.filter(
      ({ members, reexports, comment }) => members.length + reexports.length > 0 || comment,
    );
  library.packages = library.packages.filter(({ modules, comment }) => modules.length > 0 || comment);
}

function dropDeprecatedHalf(accessor: Declaration, setter: Parameter): void {
  const gone = isDeprecated(setter) ? "set" : isDeprecated(accessor) ? "get" : undefined;
  accessor.modifiers = accessor.modifiers.filter((modifier) => modifier !== gone);
  if (gone === "set") delete accessor.setter;
  else if (gone === "get") {
    accessor.comment = setter.comment!;
    delete setter.comment;
  }
}

/** Takes out what has no comment, holds nothing that has one, and cannot inherit one. */
export function dropUndocumented(
  project: Project,
  libraries: readonly Library[],
  facts: CompilerFacts,
): void {
  const hasComment = (declaration: Declaration): boolean =>
    commentsOf(declaration).length > 0 || facts.inheritable.has(declaration.id);
  const all = project.libraries.flatMap((library) => entitiesIn(library)).filter(isDeclaration);
  const inheritable = new Set(
    all.filter((each) => isMember(each) && hasComment(each)).map(({ name }) => name),
  );
  const prune = (container: Module | Declaration): void => {
    container.members.forEach(prune);
    const mayInherit = isDeclaration(container) && container.heritage.length > 0;
    const isKept = (member: Declaration): boolean =>
      hasComment(member) ||
      member.members.some(({ kind }) => kind !== "enum-member") ||
      member.members.some(hasComment) ||
      member.kind === "enum-member" ||
      (mayInherit && member.kind !== "constructor" && inheritable.has(member.name));
    for (const member of container.members) if (!isKept(member)) facts.omit(container.id, member.name);
    container.members = container.members.filter(isKept);
  };
  for (const library of libraries) {
    modulesOf(library).forEach(prune);
    dropEmpty(library);
  }
  unlinkDropped(project, facts);
}

/** Unlinks the names that led to what is no longer in the model. */
export function unlinkDropped(project: Project, facts: CompilerFacts): void {
  const entities = project.libraries.flatMap((library) => entitiesIn(library));
  const kept = new Set(entities.map(({ id }) => id));
  const isKept = (id: Id | undefined): boolean => id === undefined || kept.has(id);
  const unlink = (pointer: Pointer): void => {
    if (!isKept(pointer.target)) delete pointer.target;
  };
  for (const binding of facts.bindings.values()) binding.targets = binding.targets.filter(isKept);
  for (const entity of entities) {
    if ("reexports" in entity)
      entity.reexports &&= entity.reexports.filter(({ source }) => isKept(source.target));
    for (const link of linksOf(commentsOf(entity))) unlink(link);
    if (!isDeclaration(entity)) continue;
    mentionsOf(entity).forEach(unlink);
    if (!isKept(entity.derivedFrom)) delete entity.derivedFrom;
    entity.staticsFrom &&= entity.staticsFrom.filter(isKept);
    entity.supertypes &&= entity.supertypes.filter(isKept);
  }
}
