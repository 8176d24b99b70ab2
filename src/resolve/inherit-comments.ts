import type { Catalog } from "../model/catalog.ts";
import type { CompilerFacts } from "../model/compiler-facts.ts";
import { commentsOf, isMember } from "../model/entities.ts";
import { isLent } from "../model/lending.ts";
import { replacedBy } from "../model/members.ts";
import type { Declaration, Library, Signature } from "../model/project.ts";
import { isBlock, linksOf, nodesIn, plainText, unwrapParagraph } from "../model/rich-text.ts";
import type { Comment, Id, Link, Piece, Tag, Text } from "../model/text.ts";
import { inheritedArguments, memberWith } from "../model/type-arguments.ts";
import type { Report } from "../support/diagnostic.ts";
import { isJavaScriptFile } from "../support/paths.ts";
import { matchingSignature } from "./matching-signature.ts";

interface Holder {
  comment?: Comment;
}

/** What a declaration can inherit from. One without an id is a comment whose declaration is not in the model. */
type Ancestor = Pick<Declaration, "comment" | "signatures" | "typeParameters"> & { id: Id | undefined };

/** A comment to take parts from, and the declaration that has it. */
interface Lent {
  id: Id | undefined;
  comment: Comment | undefined;
}

function isDirective(piece: Piece): piece is Link {
  return typeof piece === "object" && piece.kind === "link" && piece.style === "inherit";
}

/** Gives members the parts of comments that they lack, and expands `{@inheritDoc}`. */
export function inheritComments(
  catalog: Catalog,
  { inheritable, valueless, unreported }: CompilerFacts,
  reportIn: (library: Library) => Report,
): void {
  const done = new Set<Declaration>();

  const complete = (declaration: Declaration): void => {
    if (done.has(declaration)) return;
    done.add(declaration);
    const directives = linksOf(commentsOf(declaration)).filter(isDirective);
    if (directives.length === 0 && !isMember(declaration) && !inheritable.has(declaration.id)) return;
    const named = directives.flatMap((link) =>
      inheritable.has(link) ? [] : (catalog.declaration(link.target) ?? []),
    );
    const implied =
      isMember(declaration) && (declaration.kind !== "constructor" || directives.length === 0)
        ? replacedBy(declaration, catalog)
        : directives.length > 0
          ? sameInSupertypes(declaration, catalog)
          : [];
    const outside = (key: Link | Id): Ancestor[] =>
      inheritable.has(key)
        ? [
            {
              id: typeof key === "string" ? undefined : key.target,
              comment: inheritable.get(key)!,
              signatures: [],
              typeParameters: [],
            },
          ]
        : [];
    for (const source of [...named, ...implied]) complete(source);
    inheritFromOverloads(declaration, catalog);
    if (isJavaScriptFile(declaration.place.file) && implied[0])
      inheritTypes(declaration, implied[0], catalog);
    const sources = [...named, ...directives.flatMap(outside), ...implied, ...outside(declaration.id)].filter(
      (source) => source !== declaration,
    );
    const owner = isMember(declaration) ? (catalog.parent(declaration) as Declaration) : declaration;
    const hasValue =
      owner.kind === "class" ? !valueless.has(declaration.id) : declaration.value !== undefined;
    if (sources.length > 0) inherit(declaration, sources, hasValue);
    // What comes from a dependency or a built-in has no text here, and that is not the author's fault.
    if (
      directives.length === 0 ||
      sources.length > 0 ||
      [owner, ...catalog.ancestors(owner)].some(
        ({ heritage, supertypes = [] }) => heritage.length > supertypes.length,
      )
    )
      return;
    for (const { reference, place } of directives.filter((link) => !unreported.has(link)))
      if (reference === "")
        reportIn(catalog.libraryOf(declaration))(
          "nothing-to-inherit",
          `${declaration.name} overrides nothing that {@inheritDoc} could copy`,
          place,
        );
  };
  catalog.declarations.forEach(complete);
}

/** An `{@inheritDoc}` that picks one overload copies that one, which may be another of the same function. */
function inheritFromOverloads(declaration: Declaration, catalog: Catalog): void {
  for (const signature of declaration.signatures) {
    const link = linksOf(signature.comment ? [signature.comment] : []).find(isDirective);
    const source = catalog.declaration(link?.target)?.signatures[link?.overload ?? -1];
    if (!source || source === signature) continue;
    inheritComment(signature, [{ id: link!.target, comment: source.comment }], true);
    inheritByPosition(signature.parameters, [{ list: source.parameters }]);
    if (signature.comment?.inheritedFrom === declaration.id) delete signature.comment.inheritedFrom;
  }
}

/** In JavaScript, a method without types of its own has those of the method that it overrides. */
function inheritTypes(member: Declaration, replaced: Declaration, catalog: Catalog): void {
  const [signature, second] = member.signatures;
  if (!signature || second || !isMember(member) || replaced.signatures.length !== 1) return;
  const given = inheritedArguments(catalog.parent(member) as Declaration, catalog).get(
    catalog.parent(replaced) as Declaration,
  );
  const source = memberWith(replaced, given ?? new Map()).signatures[0]!;
  for (const [index, parameter] of signature.parameters.entries()) {
    const other = source.parameters[index];
    if (other && parameter.type.length === 0 && parameter.rest === other.rest)
      Object.assign(parameter, { type: other.type }, other.optional && { optional: true });
  }
  if (source.returns) signature.returns ??= source.returns;
}

/** Types and constructors inherit a comment only when they ask for it. */
function sameInSupertypes(declaration: Declaration, catalog: Catalog): Declaration[] {
  if (declaration.kind !== "constructor") return catalog.ancestors(declaration);
  return catalog
    .ancestors(catalog.parent(declaration) as Declaration)
    .flatMap((ancestor) => catalog.named(ancestor, "constructor"));
}

function inherit(declaration: Declaration, sources: readonly Ancestor[], hasValue: boolean): void {
  const whole = sources.map(({ id, comment, signatures }) => ({
    id,
    comment: comment ?? signatures[0]?.comment,
  }));
  if (declaration.signatures.length === 0 || declaration.comment)
    inheritComment(declaration, whole, true, hasValue);
  inheritByPosition(
    declaration.typeParameters,
    sources.map(({ typeParameters }) => ({ list: typeParameters })),
  );

  const overloadsMatter = declaration.signatures.length > 1;
  const shared = sources.map(({ id, comment }) => ({ id, comment }));
  if (
    overloadsMatter &&
    !declaration.comment &&
    declaration.signatures.some(({ comment }) => !comment?.body.length)
  )
    inheritComment(declaration, shared, true);
  for (const [position, signature] of declaration.signatures.entries()) {
    const matches = sources.map((source) => ({
      source,
      match: matchingSignature(signature, position, source.signatures),
    }));
    const comments = matches.map(({ source, match }) => ({
      id: source.id,
      comment: match?.comment ?? (overloadsMatter ? undefined : source.comment),
    }));
    inheritComment(
      signature,
      comments,
      !declaration.comment?.body.length || declaration.comment.inheritedFrom !== undefined,
    );
    const lists = <T>(pick: (other: Signature) => T[]): { list: T[] }[] =>
      matches.map(({ match }) => ({ list: match ? pick(match) : [] }));
    inheritByPosition(
      signature.parameters,
      lists(({ parameters }) => parameters),
    );
    inheritByPosition(
      signature.typeParameters,
      lists(({ typeParameters }) => typeParameters),
    );
  }
}

function inheritByPosition(own: readonly Holder[], sources: readonly { list: readonly Holder[] }[]): void {
  for (const [position, holder] of own.entries()) {
    const source = sources.map(({ list }) => list[position]?.comment).find((comment) => comment?.body.length);
    if (source)
      holder.comment = holder.comment
        ? { ...holder.comment, body: splice(holder.comment.body, () => source.body) }
        : source;
  }
}

function inheritComment(
  holder: Holder,
  sources: readonly Lent[],
  wantsDescription: boolean,
  hasValue = false,
): void {
  const filled = sources.filter(
    (source): source is Lent & { comment: Comment } => source.comment !== undefined,
  );
  if (filled.length === 0) return;
  const comment: Comment = { place: filled[0]!.comment.place, body: [], tags: [], ...holder.comment };
  const described = filled.filter((source) => source.comment.body.length > 0);
  const sourceOf = ({ target }: Link): (typeof filled)[number] | undefined =>
    described.find(({ id }) => target === undefined || id === target);
  const tagsOf = (name: string): Tag[] =>
    filled
      .map((source) => source.comment.tags.filter((tag) => tag.name === name))
      .find((tags) => tags.length > 0) ?? [];

  const directives = nodesIn(comment.body).filter(isDirective);
  const isCopy =
    plainText(splice(comment.body, () => [])).trim() === "" &&
    (directives.length === 1 || (comment.body.length === 0 && wantsDescription));
  const origin = !isCopy ? undefined : directives[0] ? sourceOf(directives[0]) : described[0];
  comment.body = origin
    ? origin.comment.body
    : splice(comment.body, (directive) => sourceOf(directive)?.comment.body);
  const from = origin?.comment.inheritedFrom ?? origin?.id;
  if (from !== undefined) comment.inheritedFrom = from;

  const subjectOf = (tag: Tag): string => plainText(tag.subject ?? []);
  // The text of a parameter is inherited by its position, and not by its tag.
  const describesParameters =
    "parameters" in holder && (holder as Signature).parameters.some((each) => each.comment);
  const tags = [...comment.tags];
  for (const source of filled) {
    const heir = { hasComment: true, takesDescription: source === origin, hasValue };
    const isWanted = ({ name }: Tag): boolean =>
      name !== "typeParam" &&
      (name !== "param" || (heir.takesDescription && !describesParameters)) &&
      !tags.some((tag) => tag.name === name);
    tags.push(...source.comment.tags.filter((tag) => isWanted(tag) && isLent(tag.name, "overridden", heir)));
  }
  comment.tags = [
    ...comment.tags.map((tag) => ({
      ...tag,
      body: splice(
        tag.body,
        () => tagsOf(tag.name).find((other) => subjectOf(other) === subjectOf(tag))?.body,
      ),
    })),
    ...tags.slice(comment.tags.length),
  ];
  if (comment.body.length + comment.tags.length > 0) holder.comment = comment;
}

/** Puts inherited text in place of each `{@inheritDoc}`. Several blocks split the paragraph that they land in. */
function splice(text: Text, inherited: (directive: Link) => Text | undefined): Text {
  return text.flatMap((piece): Text => {
    if (isDirective(piece)) return unwrapParagraph(inherited(piece) ?? [piece]);
    if (typeof piece === "string" || piece.kind !== "markup" || !nodesIn(piece.children).some(isDirective))
      return [piece];
    const children = splice(piece.children, inherited);
    if (piece.tag !== "p" || !children.some(isBlock)) return [{ ...piece, children }];
    const [start, end] = [children.findIndex(isBlock), children.findLastIndex(isBlock) + 1];
    const paragraph = (part: Text): Text =>
      plainText(part).trim() === "" ? [] : [{ ...piece, children: part }];
    return [
      ...paragraph(children.slice(0, start)),
      ...children.slice(start, end),
      ...paragraph(children.slice(end)),
    ];
  });
}
