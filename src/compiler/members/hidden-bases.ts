import type { Node } from "typescript/ast";
import { TypeFlags, type Type as CheckerType } from "typescript/sync";
import { typeText } from "../../model/entities.ts";
import type { Declaration, Heritage } from "../../model/project.ts";
import { constituentsOf, isNamedObject } from "../checker/shapes.ts";
import { namesHiddenType } from "../names/binder.ts";
import type { Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { homeOf } from "../rules/type-home.ts";
import { describeType } from "../types/inferred.ts";

/** A clause that names a hidden type is left out. The nearest bases above that type take its place. */
export function* replaceIfHidden(
  reader: Reader,
  owner: Declaration,
  heritage: Heritage,
  element: Node,
): Task {
  const { checker } = reader;
  const names = heritage.type;
  const [head] = names;
  if (!names.some((token) => namesHiddenType(reader, token))) return;
  const type = yield* checker.getTypeAtLocation.gen(element);
  // A dependency's class is a true base, whatever its type arguments are.
  if (!namesHiddenType(reader, head!) && isNamedObject(type)) return;
  const visible: Heritage[] = [];
  const reached = new Set([type]);
  const { computed: _, ...kind } = heritage;
  /** The bases of a generic type are given with its own type parameters, which mean nothing here. */
  const isTrue = function* (base: CheckerType): Task<boolean> {
    const types = yield* constituentsOf(reader, base);
    return types.every((each) =>
      each.isTypeParameter() ? each.isThisType : !(each.flags & TypeFlags.StructuredOrInstantiable),
    );
  };
  for (const each of reached) {
    const declared = each.isTypeReference() ? yield* each.getTarget.gen() : each;
    if (each.isIntersectionType()) for (const part of yield* each.getTypes.gen()) reached.add(part);
    else if (!declared.isClassOrInterface()) continue;
    else if (each !== type && (yield* homeOf(reader, each)) && (yield* isTrue(each)))
      visible.push({ ...kind, type: yield* describeType(reader, each, { owner, scope: element }) });
    else for (const base of yield* checker.getBaseTypes.gen(declared)) reached.add(base);
  }
  const isNew = (clause: Heritage): boolean =>
    !owner.heritage.some((other) => typeText(other.type) === typeText(clause.type));
  owner.heritage.splice(owner.heritage.indexOf(heritage), 1, ...visible.filter(isNew));
}
