/**
 * Takes declarations out of a model, with all that `@hidden` would have kept out of it.
 * @module
 */
import { Catalog } from "../model/catalog.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import {
  baseIn,
  commentsOf,
  entitiesIn,
  isDeclaration,
  isMember,
  mainComments,
  mentionsOf,
  modulesOf,
  typesOf,
} from "../model/entities.ts";
import { hideInPattern } from "../model/fields.ts";
import { memberKey } from "../model/members.ts";
import type { Declaration, Field, Heritage, Project } from "../model/project.ts";
import { argumentsOf, memberWith, substitute } from "../model/type-arguments.ts";
import { dropEmpty, unlinkDropped } from "../resolve/prune.ts";
import { isDeclarationFile } from "../support/paths.ts";
import { placeKey } from "../support/place.ts";
import { withoutMembers } from "./object-types.ts";

export function hideAll(project: Project, named: ReadonlySet<Declaration>, facts: CompilerFacts): void {
  const catalog = new Catalog(project);
  const hidden = withFollowers(named, catalog);
  const wereUsed = usedTypes(catalog);
  for (const type of catalog.declarations) if (!hidden.has(type)) replaceHiddenBases(type, hidden, catalog);
  const places = new Set([...hidden].flatMap(mainComments).map(({ place }) => placeKey(place)));
  for (const declaration of hidden.size > 0 ? catalog.declarations : [])
    dropFromTypes(declaration, hidden, places, catalog);
  remove(hidden, catalog, facts);

  // A type that is not exported is documented only for the sake of what uses it.
  const rest = new Catalog(project);
  const used = usedTypes(rest);
  remove(
    rest.declarations.filter((each) => wereUsed.has(each) && !used.has(each)),
    rest,
    facts,
  );
  unlinkDropped(project, facts);
  for (const library of project.libraries) {
    dropEmpty(library);
    const files = new Set(
      entitiesIn(library)
        .filter(isDeclaration)
        .map(({ place }) => place.file),
    );
    library.sources = library.sources.filter(({ file }) => files.has(file));
  }
  unlinkDropped(project, facts);
}

/** Adds the copies of the members, and what overrides them without a comment. */
function withFollowers(named: ReadonlySet<Declaration>, catalog: Catalog): Set<Declaration> {
  const hidden = new Set(named);
  const keys = new Set([...named].filter(isMember).map(memberKey));
  for (const member of catalog.declarations.filter((each) => keys.has(memberKey(each)))) {
    const owner = catalog.parent(member);
    const above = new Set(isDeclaration(owner) ? [owner] : []);
    for (const { heritage, supertypes } of above)
      for (const base of [
        ...heritage.flatMap((clause) => catalog.declaration(baseIn(clause)?.target) ?? []),
        ...catalog.all(supertypes),
      ])
        above.add(base);
    const isOverride =
      isMember(member) &&
      member.kind !== "constructor" &&
      commentsOf(member).length === 0 &&
      !isDeclarationFile(member.place.file) &&
      [...above]
        .slice(1)
        .some((base) =>
          catalog
            .named(base, member.name)
            .some((each) => named.has(each) && memberKey(each) === memberKey(member)),
        );
    if (isOverride) hidden.add(member);
  }
  const isCopy = (each: Declaration): boolean =>
    hidden.has(catalog.declaration(each.derivedFrom)!) &&
    !hidden.has(catalog.parent(catalog.declaration(each.derivedFrom)!) as Declaration);
  for (const copy of catalog.declarations.filter((each) => each.derived && isCopy(each))) hidden.add(copy);
  return hidden;
}

/** The bases of a hidden base take its place, and its members become the type's own. */
function replaceHiddenBases(type: Declaration, hidden: Set<Declaration>, catalog: Catalog): void {
  const passed = new Set<Declaration>();
  const replace = (clause: Heritage): Heritage[] => {
    const base = catalog.declaration(baseIn(clause)?.target);
    if (!base || !catalog.lineage(base).some((each) => hidden.has(each as Declaration))) return [clause];
    if (passed.has(base)) return [];
    passed.add(base);
    const given = argumentsOf(clause.type, base);
    const own = new Set(type.members.map(memberKey));
    for (const member of clause.relation === "extends" || clause.merged ? base.members : []) {
      if (!isMember(member) || own.has(memberKey(member)) || member.modifiers.includes("private")) continue;
      const copy = copyInto(type, memberWith(member, given), hidden);
      type.members.push(copy);
      if (hidden.has(member)) hidden.add(copy);
    }
    return base.heritage
      .filter(({ relation }) => relation === "extends")
      .flatMap((above) =>
        replace({ ...above, relation: clause.relation, type: substitute(above.type, given) }),
      );
  };
  type.heritage = type.heritage.flatMap(replace);
}

function copyInto(owner: Declaration, member: Declaration, hidden: ReadonlySet<Declaration>): Declaration {
  const copy: Declaration = {
    ...member,
    id: `${owner.id}${member.modifiers.includes("static") ? "." : "#"}${member.name}`,
    derived: true,
  };
  copy.members = member.members
    .filter((inner) => !hidden.has(inner))
    .map((inner) => copyInto(copy, inner, hidden));
  return copy;
}

/** Takes hidden members out of the text of a declaration's types, and out of the fields that were listed from them. */
function dropFromTypes(
  declaration: Declaration,
  hidden: ReadonlySet<Declaration>,
  places: ReadonlySet<string>,
  catalog: Catalog,
): void {
  const hiddenIn = (type: Declaration | undefined): string[] =>
    type?.members.filter((each) => hidden.has(each)).map(({ name }) => name) ?? [];
  const own = [...hiddenIn(declaration), ...declaration.members.flatMap(hiddenIn)];
  for (const type of own.length > 0 ? typesOf(declaration) : [])
    type.splice(0, type.length, ...withoutMembers(type, own));
  for (const holder of [declaration, ...declaration.signatures.flatMap(({ parameters }) => parameters)]) {
    const names = (holder.type ?? []).flatMap((token) =>
      typeof token === "object" ? hiddenIn(catalog.declaration(token.target)) : [],
    );
    const isHidden = ({ name, comment }: Field): boolean =>
      names.includes(name.split(".")[0]!) || (comment !== undefined && places.has(placeKey(comment.place)));
    if (holder !== declaration) hideInPattern(holder, names);
    holder.fields &&= holder.fields.filter((field) => !isHidden(field));
  }
}

function remove(hidden: Iterable<Declaration>, catalog: Catalog, facts: CompilerFacts): void {
  const gone = new Set(hidden);
  for (const container of gone.size > 0
    ? [...catalog.project.libraries.flatMap(modulesOf), ...catalog.declarations]
    : []) {
    for (const member of container.members) if (gone.has(member)) facts.hide(container.id, member);
    container.members = container.members.filter((member) => !gone.has(member));
  }
}

/** The types that are not exported, and that something exported leads to. */
function usedTypes(catalog: Catalog): Set<Declaration> {
  const roots = catalog.declarations.filter(
    (each) => !each.unexported && catalog.parent(each)!.kind === "module",
  );
  const reached = new Set(roots);
  for (const declaration of reached) {
    const mentioned = mentionsOf(declaration).flatMap(({ target }) => catalog.declaration(target) ?? []);
    const next = [
      ...mentioned.flatMap((each) => catalog.lineage(each).filter(isDeclaration)),
      ...catalog.all(declaration.supertypes),
      ...catalog.all(declaration.staticsFrom),
    ];
    for (const each of [...next, ...declaration.members.filter(({ unexported }) => !unexported)])
      reached.add(each);
  }
  return new Set([...reached].filter(({ unexported }) => unexported));
}
