/**
 * Walks over entities, and the questions about them that several stages ask.
 * @module
 */
import { COMPONENT_EXTENSION } from "../support/paths.ts";
import type {
  Declaration,
  Entity,
  Field,
  Heritage,
  Kind,
  Library,
  Mention,
  Module,
  Project,
  Reexport,
  Type,
  TypeParameter,
} from "./project.ts";
import type { Comment } from "./text.ts";

export function isDeclaration(entity: Entity | undefined): entity is Declaration {
  return (entity as Declaration | undefined)?.signatures !== undefined;
}

const TYPE_KINDS: readonly string[] = ["class", "interface", "enum", "namespace"] satisfies Kind[];

/** Whether it is of a kind that has a page of its own. */
export function hasOwnPage(entity: Entity): boolean {
  return TYPE_KINDS.includes(entity.kind) || isComponentFile(entity);
}

/** Whether it is a component that is a whole file. */
export function isComponentFile(entity: Entity): boolean {
  return "component" in entity && COMPONENT_EXTENSION.test(entity.place.file);
}

const MEMBER_KINDS: readonly string[] = [
  "constructor",
  "property",
  "accessor",
  "method",
  "call",
  "index",
  "enum-member",
] satisfies Kind[];

export const DECLARATION_KINDS: readonly string[] = [
  ...TYPE_KINDS,
  "function",
  "constant",
  "variable",
  "type",
  ...MEMBER_KINDS,
];

/** Whether it belongs to a type or an object, rather than to a module or a namespace. */
export function isMember(entity: Entity): boolean {
  return MEMBER_KINDS.includes(entity.kind);
}

export function childrenOf(entity: Entity): readonly Entity[] {
  if (entity.kind === "library") return entity.packages;
  return entity.kind === "package" ? entity.modules : entity.members;
}

export function reexportsOf(entity: Entity): readonly Reexport[] {
  return ("reexports" in entity && entity.reexports) || [];
}

export function modulesOf(library: Library): Module[] {
  return library.packages.flatMap(({ modules }) => modules);
}

/** The entity and all within it, parents first. */
export function entitiesIn(root: Entity, found: Entity[] = []): Entity[] {
  found.push(root);
  for (const child of childrenOf(root)) entitiesIn(child, found);
  return found;
}

/** The comments that describe the entity as a whole: its own, and its signatures'. */
export function mainComments(entity: Entity): Comment[] {
  const comments = entity.comment ? [entity.comment] : [];
  if (isDeclaration(entity)) for (const { comment } of entity.signatures) if (comment) comments.push(comment);
  return comments;
}

/** The type parameters of a declaration, and then those of its signatures. */
export function typeParametersOf({ typeParameters, signatures }: Declaration): readonly TypeParameter[] {
  let all = typeParameters;
  for (const each of signatures) if (each.typeParameters.length > 0) all = all.concat(each.typeParameters);
  return all;
}

/** The parameters of every signature, their fields, and the declaration's own fields. */
export function fieldsOf(declaration: Declaration): Field[] {
  const fields: Field[] = declaration.fields?.slice() ?? [];
  if (declaration.setter) fields.push(declaration.setter);
  for (const each of typeParametersOf(declaration)) if (each.fields) fields.push(...each.fields);
  for (const { parameters } of declaration.signatures) {
    for (const parameter of parameters) {
      fields.push(parameter);
      if (parameter.fields) fields.push(...parameter.fields);
    }
  }
  return fields;
}

/** Every comment that the entity holds, those of parameters, fields and guides too, but not its members'. */
export function commentsOf(entity: Entity): Comment[] {
  const comments = mainComments(entity);
  if (entity.kind === "library") addComments(comments, entity.guides);
  else if (entity.kind !== "package") addComments(comments, entity.reexports);
  if (!isDeclaration(entity)) return comments;
  addComments(comments, typeParametersOf(entity));
  addComments(comments, fieldsOf(entity));
  return comments;
}

function addComments(comments: Comment[], holders: readonly { comment?: Comment }[] | undefined): void {
  if (holders) for (const { comment } of holders) if (comment) comments.push(comment);
}

/** The comments that belong to no library: a monorepo's overview and its own guides. */
export function projectComments({ comment, guides = [] }: Project): Comment[] {
  return [...(comment ? [comment] : []), ...guides.map((guide) => guide.comment)];
}

/** Every type that the declaration holds, but not its members'. */
export function typesOf(declaration: Declaration): Type[] {
  const types = [declaration.type];
  for (const { type } of declaration.heritage) types.push(type);
  for (const { returns } of declaration.signatures) types.push(returns);
  for (const each of typeParametersOf(declaration)) types.push(each.constraint, each.default);
  for (const { type } of fieldsOf(declaration)) types.push(type);
  return types.filter((type) => type !== undefined);
}

/** The names in every type that the declaration holds. */
export function mentionsOf(declaration: Declaration): Mention[] {
  const mentions: Mention[] = [];
  for (const type of typesOf(declaration))
    for (const token of type) if (typeof token !== "string") mentions.push(token);
  return mentions;
}

export function typeText(type: Type): string {
  let text = "";
  for (const token of type) text += typeof token === "string" ? token : token.text;
  return text;
}

/** Whether it can stand where a type is wanted. */
export function isType({ kind }: Entity): boolean {
  return kind === "class" || kind === "interface" || kind === "enum" || kind === "type";
}

/** Whether it may stand where a value is wanted. */
export function isValue({ kind, writtenAs = kind }: Declaration): boolean {
  return writtenAs !== "interface" && writtenAs !== "type";
}

/**
 * Whether a type that names it as a base inherits just its members. An alias counts only if it has members and no
 * type parameters, since its type arguments could change which members it has. JSDoc also mixes in
 * namespaces that have methods.
 */
export function canBeSupertype({ kind, members, typeParameters }: Declaration): boolean {
  const isPlainAlias = kind === "type" && members.length > 0 && typeParameters.length === 0;
  return (
    kind === "class" ||
    kind === "interface" ||
    isPlainAlias ||
    (kind === "namespace" && members.some(isMember))
  );
}

/** The one name that a type consists of, apart from primitives, as in `Options | undefined`. */
export function bareNameIn(type: Type): Mention | undefined {
  const mentions = type.filter((token) => typeof token !== "string");
  return mentions.length === 1 && !/[<[({&`]|\b(?:keyof|typeof) /.test(typeText(type))
    ? mentions[0]
    : undefined;
}

/** The name that a clause starts with. A computed one has none; the compiler stage finds the types behind it. */
export function baseIn({ type: [head], computed }: Heritage): Mention | undefined {
  return typeof head === "object" && !computed ? head : undefined;
}

/** That name, if it is documented on another site or not at all. */
export function foreignBaseIn(clause: Heritage): Mention | undefined {
  const base = baseIn(clause);
  return base && !base.target && (base.url ?? base.origin) ? base : undefined;
}

/** The classes and interfaces that a type extends, and that have no page here. */
export function foreignBasesOf({ heritage }: Declaration): Mention[] {
  return heritage.flatMap((clause) => (clause.relation === "extends" && foreignBaseIn(clause)) || []);
}

/** Whether it is a component that is nothing but its markup: no class and no function, so it has no code of its own to show. */
export function isMarkupOnly({ component, kind, signatures }: Declaration): boolean {
  return component !== undefined && kind !== "class" && signatures.length === 0;
}

/** Whether it is a type that extends or implements another. */
export function hasBases(holder: Entity | undefined): boolean {
  return isDeclaration(holder) && holder.heritage.length > 0;
}
