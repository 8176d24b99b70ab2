/**
 * Compares the members of two object types, with all that assignability ignores.
 * @module
 */
import * as ts from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { CheckFlags, SymbolFlags, type IndexInfo, type Symbol, type Type } from "typescript/sync";
import { both, type Both } from "../../support/collections.ts";
import { hasModifier, holderOf } from "../syntax/nodes.ts";
import {
  BOTH,
  BUILT,
  differs,
  doubted,
  grows,
  misfit,
  READ,
  revise,
  under,
  type Finding,
  type Site,
} from "./differences.ts";
import { compareOverloads } from "./overloads.ts";
import { compareTypes, retyped } from "./types.ts";
import { followAll } from "./unedited.ts";
import type { Walk } from "./walk.ts";

/**
 * How two objects are related: as two releases of one `class`, which users may extend, or of another declaration; as
 * what stands in one position; or only as far as one must be `assignable` to the other.
 */
export type Relation = "class" | "declaration" | "position" | "assignable";

const isOptional = ({ flags }: Symbol): boolean => (flags & SymbolFlags.Optional) !== 0;

/** With `skips`, the members that the caller compares in another way are left out. */
export function compareObjects(
  walk: Walk,
  types: Both<Type>,
  relation: Relation = "position",
  skips?: (members: Both<Symbol | undefined>) => boolean,
): Finding[] {
  const members = both(
    types,
    (type) =>
      new Map(
        type
          .getProperties()
          .filter(({ flags }) => !(flags & SymbolFlags.Prototype))
          .map((each) => [keyOf(each), each]),
      ),
  );
  const findings: Finding[] = [];
  // A class with private members can only be replaced by itself or a subclass.
  const brands = both(members, (all) =>
    [...all.keys()].filter((key) => key.startsWith("#")).map((key) => all.get(key)!.getParent()?.name),
  );
  if (relation === "position" || relation === "assignable") {
    const lacks = (side: 0 | 1): boolean => brands[side].some((name) => !brands[1 - side]!.includes(name));
    if (lacks(0) || lacks(1))
      findings.push(retyped(walk, types, (lacks(0) ? READ : 0) | (lacks(1) ? BUILT : 0)));
  }
  const pairs = [...new Set([...members[0].keys(), ...members[1].keys()])]
    .map((key) => [key, both(members, (all) => all.get(key))] as const)
    .filter(([key, pair]) => !key.startsWith("#") && pair[0] !== pair[1] && !skips?.(pair));
  walk.fetchTypes(pairs.flatMap(([, [before, after]]) => (before && after ? [before, after] : [])));
  for (const [key, [before, after]] of pairs) {
    walk.renewBudget();
    const found =
      before && after
        ? compareMembers(walk, [before, after], relation)
        : before
          ? judgeRemoval(walk, before, types[1], relation)
          : judgeAddition(walk, after!, types[0], relation);
    if (found.length > 0) findings.push(...blame(walk, key, [before, after], found));
  }
  return [
    ...findings,
    ...compareIndexes(walk, types, relation),
    ...compareOverloads(
      walk,
      both(types, (type) => type.getCallSignatures()),
      "called",
    ),
    ...compareOverloads(
      walk,
      both(types, (type) => type.getConstructSignatures()),
      "constructed",
    ),
  ];
}

/** The checker numbers symbols and private names, differently in each release. */
function keyOf({ name, id }: Symbol): string {
  const symbol = /^(?:__|\uFFFD|þ)?@(.*)@\d+$/.exec(name)?.[1];
  return symbol !== undefined ? `[${symbol}]` : name.includes("#private") ? `#${id}` : name;
}

/** Puts the findings of a member at its declaration, if that is documented and is what was edited. */
function blame(
  { releases }: Walk,
  key: string,
  members: Both<Symbol | undefined>,
  findings: readonly Finding[],
): Finding[] {
  const nodes = both(members, (member) => (member ? releases.nodesOf(member) : []));
  const site: Site = both(nodes, ([first]) => first);
  const isSite =
    site.some((node) => node && releases.placeOf(node)) &&
    site.every((node) => !node || releases.isEdited(node));
  return isSite ? revise(findings, () => ({ site })) : under(key.startsWith("[") ? key : `.${key}`, findings);
}

function has({ releases }: Walk, member: Symbol, modifier: SyntaxKind): boolean {
  return releases.nodesOf(member).some((node) => hasModifier(node, modifier));
}

function isOfClass({ releases }: Walk, member: Symbol): boolean {
  return releases.nodesOf(member).some((node) => ts.isClassLikeDeclaration(holderOf(node)));
}

function judgeRemoval(walk: Walk, member: Symbol, after: Type, relation: Relation): Finding[] {
  if (relation === "assignable")
    return isOptional(member) || walk.checker.getPropertyOfType(after, member.name)
      ? []
      : [differs("is gone", READ)];
  // Every object has `toString` and its like, and an index signature answers for any name.
  if (walk.checker.getPropertyOfType(after, member.name) || after.getStringIndexType())
    return [differs("is no longer declared", 0, READ)];
  // An object literal may not have more properties than its type, unless that has none.
  const isWritten = !isOfClass(walk, member);
  return [
    differs("is gone", isWritten && after.getProperties().length > 0 ? BOTH : READ, isWritten ? BUILT : 0),
  ];
}

function judgeAddition(walk: Walk, member: Symbol, before: Type, relation: Relation): Finding[] {
  if (isOptional(member) || walk.checker.getPropertyOfType(before, member.name)) return [differs("is new")];
  if (relation !== "class") return [grows("is new and required", BUILT)];
  return [
    has(walk, member, SyntaxKind.AbstractKeyword)
      ? differs("is new and abstract, so subclasses must implement it", READ)
      : differs("is new"),
  ];
}

function compareMembers(walk: Walk, members: Both<Symbol>, relation: Relation): Finding[] {
  const { checker, releases } = walk;
  const nodes = both(members, (member) => releases.nodesOf(member));
  const isUnedited = walk.isUnedited(nodes);
  const isAsWritten = members.every(({ flags }) => !(flags & SymbolFlags.Transient));
  if (isUnedited && isAsWritten) return followAll(walk, nodes);

  const types = both(members, (member) => walk.typeOf(member));
  const isAlike =
    isUnedited && members[0].flags === members[1].flags && members[0].checkFlags === members[1].checkFlags;
  const findings = isAlike ? [] : compareModifiers(walk, members, types, relation);
  if (isUnedited && (readsAsWritten(walk, types, nodes[0]) || isAsDeclared(walk, types, nodes)))
    return [...findings, ...followAll(walk, nodes)];
  const found = compareTypes(walk, types, { isOptional: members.some(isOptional) });
  // The compiler lets a method of a user's take less than its type says.
  const isMethod = members.every(({ flags }) => flags & SymbolFlags.Method);
  findings.push(
    ...(isMethod ? revise(found, ({ breaks }) => (breaks === BUILT ? { isGrowth: true } : {})) : found),
  );
  const setters = both(nodes, (all) => all.find(ts.isSetAccessorDeclaration)?.parameters[0]);
  if (!setters.some(Boolean) || members.some((member) => checker.isReadonlySymbol(member))) return findings;
  const accepted = both(setters, (setter, side) =>
    setter ? checker.getTypeAtLocation(setter) : types[side],
  );
  const isRefused =
    accepted.some((type, side) => type !== types[side]) && misfit(compareTypes(walk, accepted), BUILT);
  return isRefused
    ? [...findings, ...under("the setter", [retyped(walk, accepted, isRefused === 2 ? READ : 0, READ)])]
    : findings;
}

/** Whether type arguments and mapped types have made the same of an unedited member, and brought in nothing that changed. */
function readsAsWritten(walk: Walk, types: Both<Type>, nodes: readonly Node[]): boolean {
  const [before, after] = both(types, (type) => walk.print(type));
  const written = new Set(walk.releases.affectedIn(walk.releases.textOf(nodes)));
  return before === after && walk.releases.affectedIn(before).every((name) => written.has(name));
}

/** The same for a member whose type is the very one at its declaration, but for `undefined`. */
function isAsDeclared({ checker }: Walk, types: Both<Type>, nodes: Both<readonly Node[]>): boolean {
  return nodes.every(([node], side) => {
    const written = ts.isPropertySignatureDeclaration(node!) ? node.type : undefined;
    return (
      written && checker.getTypeAtLocation(written).getNonNullableType() === types[side]!.getNonNullableType()
    );
  });
}

function compareModifiers(
  walk: Walk,
  members: Both<Symbol>,
  types: Both<Type>,
  relation: Relation,
): Finding[] {
  const turn = (test: (member: Symbol) => boolean, gained: Finding, lost: Finding): Finding[] => {
    const [was, is] = both(members, test);
    return was === is ? [] : [is ? gained : lost];
  };
  const couldBeMissing = (): boolean =>
    walk.checker.isTypeAssignableTo(walk.checker.getUndefinedType(), types[0]);
  const optional =
    isOptional(members[0]) === isOptional(members[1])
      ? []
      : [
          isOptional(members[1])
            ? differs("is now optional", couldBeMissing() ? 0 : READ)
            : grows("is now required", BUILT),
        ];
  if (relation === "assignable") return optional;
  const isReadonly = (member: Symbol): boolean =>
    (member.checkFlags & CheckFlags.Readonly) !== 0 || walk.checker.isReadonlySymbol(member);
  const findings = [
    ...optional,
    ...turn(
      isReadonly,
      members[0].flags & SymbolFlags.Method
        ? differs("is now read-only", 0, READ)
        : differs("is now read-only", READ),
      differs("can now be set"),
    ),
    ...turn(
      (each) => has(walk, each, SyntaxKind.ProtectedKeyword),
      differs("is now protected", READ),
      differs("is now public"),
    ),
    ...turn(
      (each) => has(walk, each, SyntaxKind.AbstractKeyword),
      differs("is now abstract", READ),
      differs("is no longer abstract"),
    ),
  ];
  const [was, is] = both(members, ({ flags }) =>
    flags & SymbolFlags.Method ? "a method" : flags & SymbolFlags.Accessor ? "an accessor" : "a property",
  );
  const isOverridable =
    relation === "class" &&
    members.every(
      (each) =>
        isOfClass(walk, each) &&
        !has(walk, each, SyntaxKind.AbstractKeyword) &&
        !has(walk, each, SyntaxKind.StaticKeyword),
    );
  // A property may override a method, but no other kind of member may override another.
  if (was !== is && isOverridable && !(was === "a property" && is === "a method"))
    findings.push(differs(`is now ${is}, so subclasses can no longer override it with ${was}`, READ));
  return findings;
}

function compareIndexes(walk: Walk, types: Both<Type>, relation: Relation): Finding[] {
  const [before, after] = both(
    types,
    (type) =>
      new Map(type.getIndexInfos().map((info): [string, IndexInfo] => [walk.print(info.keyType), info])),
  );
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key) => {
    const [old, now] = [before.get(key) ?? before.get("string"), after.get(key) ?? after.get("string")];
    if (old && now) {
      const isFrozen = now.isReadonly && !old.isReadonly && relation !== "assignable";
      return under(`[${key}]`, [
        ...compareTypes(walk, [old.valueType, now.valueType]),
        ...(isFrozen ? [differs("is now read-only", READ)] : []),
      ]);
    }
    if (old)
      return [
        differs(`can no longer be indexed by any ${key}`, types[1].getProperties().length > 0 ? BOTH : READ),
      ];
    return doubted([differs(`can now be indexed by any ${key}`, BUILT)]);
  });
}
