/**
 * Makes the change for something that is gone, new, changed or deprecated.
 * @module
 */
import { isDeclaration, isMember, mainComments } from "../model/entities.ts";
import type { Change, Declaration, Entity } from "../model/project.ts";
import { plainText } from "../model/rich-text.ts";
import { isDeprecated, statusesOf, statusTag } from "../model/status.ts";
import { meaningOfTag } from "../model/tags.ts";
import type { Text } from "../model/text.ts";
import type { Both } from "../support/collections.ts";
import { compareDeclarations, judgeAddition, meaningsOf, namingsOf, type Setting } from "./declarations.ts";
import { excerptOf } from "./excerpt.ts";
import { breaking, compatible, onlyIf, review, worstFirst, worstOf, type Finding } from "./findings.ts";
import { isListedAlike, isPlain, isReadAlike } from "./older-models.ts";
import type { Proven } from "./proven.ts";
import { remarksOn } from "./remarks.ts";
import { differingOverloads } from "./signatures.ts";
import type { Item, Scope } from "./surface.ts";

/** The way by which users reach a name. */
export interface Route extends Setting {
  from: string[];
  /** Empty for an entry point itself. */
  name: string;
  /** Whether something on the way was marked as free to break. */
  isUnstable: boolean;
  /** Set for a type that users cannot name, and meet only in a signature. */
  isHidden?: boolean;
  /** Whether an older tsdoc-gen made one of the models. */
  hasOlderModel: boolean;
  /** Absent unless both releases have typings. The rules for the text of declarations then decide. */
  proven: Proven | undefined;
}

export function isUnstable(entity: Entity): boolean {
  return statusesOf(entity).some((name) => meaningOfTag(name)?.unstable);
}

function changeOf(action: Change["action"], findings: readonly Finding[], route: Route): Change {
  return {
    action,
    impact: worstOf(findings),
    name: route.name,
    from: route.from,
    reasons: [...new Set(worstFirst(findings).map(({ reason }) => reason))].filter(
      (reason) => !/^(?:It is (?:new|gone)\.)?$/.test(reason),
    ),
    ...(route.isUnstable && { unstable: true }),
  };
}

function declarationOf({ entity, inherited }: Item): Declaration | undefined {
  return inherited ?? (isDeclaration(entity) ? entity : undefined);
}

/** The constant in such a key may have been renamed, while the key is the same. */
function hasComputedKey({ kind, name }: Declaration): boolean {
  return kind !== "index" && /^\[(?!Symbol\.)/.test(name);
}

/** `namesakes` is all that has the name now. */
export function changed(pair: Both<Declaration>, namesakes: readonly Item[], route: Route): Change[] {
  const { proven } = route;
  const findings = proven?.covers(pair) ? proven.take(pair) : judgeByText(pair, namesakes, route);
  return entryFor(
    pair,
    pair[1].derived ? findings : [...findings, ...remarksOn(pair, namingsOf(pair, route))],
    route,
  );
}

function judgeByText(pair: Both<Declaration>, namesakes: readonly Item[], route: Route): Finding[] {
  const [before] = pair;
  const isTrusted = !route.hasOlderModel || isReadAlike(pair, route.holders[0]);
  const isCertain = isTrusted && pair.every(isPlain) && !route.isHidden;
  return [
    ...lostMeanings(before, namesakes).map((each) => onlyIf(isTrusted, each)),
    ...compareDeclarations(pair, route).map((each) => onlyIf(isCertain, each)),
  ];
}

/** The change for what was found on a declaration, which one of the releases may lack. */
export function entryFor(
  [before, after]: Both<Declaration | undefined>,
  findings: readonly Finding[],
  route: Route,
): Change[] {
  if (findings.length === 0) return [];
  if (before && after) return [sideBySide([before, after], findings, route)];
  if (after) return [{ ...changeOf("added", findings, route), target: after.id, after: excerptOf(after) }];
  const [, holder] = route.holders;
  return [
    {
      ...changeOf(before ? "removed" : "changed", findings, route),
      ...(holder && { target: holder.id }),
      ...(before && { before: excerptOf(before) }),
    },
  ];
}

function sideBySide(pair: Both<Declaration>, findings: readonly Finding[], route: Route): Change {
  const [before, after] = pair;
  const [gone, fresh] = differingOverloads([before.signatures, after.signatures], namingsOf(pair, route));
  const areSame = gone.length + fresh.length === 0;
  const wereUnstable =
    gone.length > 0 &&
    gone.every(({ comment }) => comment?.tags.some(({ name }) => meaningOfTag(name)?.unstable));
  const change = changeOf("changed", findings, { ...route, isUnstable: route.isUnstable || wereUnstable });
  change.target = after.id;
  // Of many overloads, only those that differ are shown.
  const shows = (differing: readonly unknown[], { signatures }: Declaration): boolean =>
    areSame || differing.length > 0 || signatures.length === 0;
  if (shows(gone, before)) change.before = excerptOf(before, areSame ? before.signatures : gone);
  if (shows(fresh, after)) change.after = excerptOf(after, areSame ? after.signatures : fresh);
  const codeOf = (each: Declaration | undefined): string => JSON.stringify({ ...each, id: 0, place: 0 });
  if (codeOf(change.before) === codeOf(change.after)) delete change.before;
  return change;
}

/** A namespace may be a value, and a name from another package may have any meaning. */
function lostMeanings(before: Declaration, namesakes: readonly Item[]): Finding[] {
  const kept = namesakes.flatMap(({ entity }): string[] => {
    if (!isDeclaration(entity)) return ["type", "value"];
    return entity.kind === "namespace" ? ["value"] : meaningsOf(entity);
  });
  return meaningsOf(before)
    .filter((meaning) => !kept.includes(meaning))
    .map((meaning) => breaking(`It can no longer be used as a ${meaning}.`));
}

export function deprecated([before, after]: Both<Declaration>, route: Route): Change[] {
  const noticesOf = (declaration: Declaration): Text[] =>
    mainComments(declaration).flatMap(({ tags }) =>
      tags.filter(({ name }) => name === "deprecated").map(({ body }) => body),
    );
  const spell = (notice: Text): string => plainText(notice).trim();
  const [had, has] = [noticesOf(before).map(spell), noticesOf(after)];
  const isWhole = statusTag(after, "deprecated") !== undefined;
  if (after.derived && after.derivedFrom) return [];
  if (statusTag(before, "deprecated") || (!isWhole && has.length <= had.length)) return [];
  const notices = [...new Map(has.map((each) => [spell(each), each]))].flatMap(([text, each]) =>
    text === "" || had.includes(text) ? [] : [each],
  );
  const reasons = [isWhole ? "" : "Some overloads.", ...notices.map(spell)];
  const overloads = after.signatures.filter((each) => isWhole || isDeprecated(each));
  return [
    {
      ...changeOf("deprecated", reasons.map(compatible), route),
      target: after.id,
      after: excerptOf(after, overloads),
      ...(notices.length > 0 && { notices }),
    },
  ];
}

/** `scope` is the later release's. */
export function removed(item: Item, scope: Scope, route: Route): Change[] {
  const [, holder] = route.holders;
  const declaration = declarationOf(item);
  const {
    proven,
    from: [specifier = ""],
    name,
  } = route;
  if (declaration && isMember(declaration) && proven?.covers([declaration, undefined]))
    return entryFor([declaration, undefined], proven.take([declaration, undefined]), route);
  const doubt = proven?.isGone(specifier, name) ? undefined : doubtAboutRemoval(declaration, scope, route);
  return [
    {
      ...changeOf("removed", [doubt ? review(doubt) : breaking("")], route),
      ...(holder && { target: holder.id }),
      ...(declaration && { before: excerptOf(declaration) }),
    },
  ];
}

/** Says why something that is no longer listed may still exist. */
function doubtAboutRemoval(
  declaration: Declaration | undefined,
  scope: Scope,
  { holders: [, holder], hasOlderModel }: Route,
): string | undefined {
  if (!scope.isComplete) return "It may still come from something whose members are not listed.";
  if (hasOlderModel && !isListedAlike(declaration, holder))
    return "An older tsdoc-gen listed it, and it may only be hidden now.";
  if (!declaration) return undefined;
  const { kind, name, signatures } = declaration;
  if (scope.merged?.has(name)) return "A declaration that is merged with its owner has it now.";
  if (!isMember(declaration)) return undefined;
  if (scope.masked?.has(name)) return "The type hides it now, although a supertype still has it.";
  if (kind === "constructor" && signatures.every(({ parameters }) => parameters.length === 0))
    return "The class now has either the default constructor or a private one.";
  if (kind === "method" && name in Object.prototype)
    return "The method that every object has takes its place.";
  if (kind === "call" && isDeclaration(holder) && holder.signatures.length > 0)
    return "It is now declared as a function.";
  if (hasComputedKey(declaration)) return "Its key may only have another name.";
  return scope.names.has("(index)") ? "An index signature may take its place." : undefined;
}

/** `scope` is the earlier release's. */
export function added(item: Item, scope: Scope, route: Route): Change[] {
  const declaration = declarationOf(item);
  const target = item.entity && { target: item.entity.id };
  if (!declaration) return [{ ...changeOf("added", [], route), ...target }];
  if (isMember(declaration) && route.proven?.covers([undefined, declaration]))
    return entryFor([undefined, declaration], route.proven.take([undefined, declaration]), route);
  // An older tsdoc-gen did not list these, so their absence says nothing.
  if (route.hasOlderModel && declaration.derived) return [];
  const isCertain =
    scope.isComplete && !(route.hasOlderModel && item.inherited) && !hasComputedKey(declaration);
  const findings = judgeAddition(declaration, route).map((each) => onlyIf(isCertain, each));
  return [{ ...changeOf("added", findings, route), ...target, after: excerptOf(declaration) }];
}
