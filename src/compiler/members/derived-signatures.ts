/**
 * The call, construct and index signatures that the checker finds in a computed type.
 * @module
 */
import { SyntaxKind, type Node } from "typescript/ast";
import { SignatureKind, TypeFlags, type Type as CheckerType } from "typescript/sync";
import type { Signature } from "../../model/project.ts";
import { signaturesOfKind } from "../checker/answers.ts";
import { isObjectLike, takesProps } from "../checker/shapes.ts";
import { attachDoc } from "../comments/parse.ts";
import { inParallel, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";
import { firstComment, isMemberShown } from "../rules/audience.ts";
import { readCheckedSignatures } from "../signatures/checked-signatures.ts";
import { holderOf, nameText, parametersOf } from "../syntax/nodes.ts";
import { describeType } from "../types/inferred.ts";
import type { TypeContext } from "../types/print-type.ts";
import { create, createFrom } from "./create.ts";

/** Adds the call or the construct signatures of a type, unless the owner has its own. */
export function* addDerivedSignatures(
  reader: Reader,
  type: CheckerType,
  kind: "call" | "constructor",
  context: TypeContext,
): Task {
  const { owner } = context;
  const all = yield* signaturesOfKind(
    reader,
    type,
    kind === "call" ? SignatureKind.Call : SignatureKind.Construct,
  );
  const nodes = all.flatMap(({ declaration }) => reader.files.ownNode(declaration) ?? []);
  const isOnAPage = nodes.some(
    (node) =>
      reader.registry.declarationOf(node) && reader.registry.declarationOf(holderOf(node))?.kind === "class",
  );
  if (
    nodes.length === 0 ||
    isOnAPage ||
    !isMemberShown(reader, nodes) ||
    owner.members.some((member) => member.kind === kind)
  )
    return;
  // A mixin's `...args: any[]` only passes the arguments on, and nothing can be passed for `never`.
  const saysNothing = (node: Node): boolean => {
    const [first] = parametersOf(node);
    return (
      first !== undefined &&
      (first.type?.kind === SyntaxKind.NeverKeyword || first.dotDotDotToken !== undefined)
    );
  };
  if (kind === "constructor" && nodes.every(saysNothing)) return;
  const member = createFrom(reader, owner, kind, kind === "call" ? "()" : "constructor", nodes, undefined);
  member.derived = true;
  yield* readCheckedSignatures(reader, all, undefined, { ...context, owner: member });
}

export function* addDerivedIndexes(reader: Reader, type: CheckerType, context: TypeContext): Task {
  const { owner } = context;
  const indexes = yield* reader.checker.getIndexInfosOfType.gen(type);
  // A mapped type over a dependency that is not installed takes any key.
  const known = indexes.filter(({ valueType }) => indexes.length === 1 || !(valueType.flags & TypeFlags.Any));
  if (known.length === 0 || owner.members.some(({ kind }) => kind === "index")) return;
  const member = create(reader, owner, "index", "[]", owner.place, known[0]!.isReadonly ? ["readonly"] : []);
  member.derived = true;
  member.signatures = yield* inParallel(known, function* ({ keyType, valueType, declaration }) {
    const node = reader.files.ownNode(declaration);
    const name = parametersOf(node).map((parameter) => nameText(parameter.name))[0] ?? "key";
    const signature: Signature = {
      typeParameters: [],
      parameters: [{ name, type: yield* describeType(reader, keyType, context) }],
      returns: yield* describeType(reader, valueType, context),
    };
    attachDoc(reader, signature, node && firstComment(reader, [node]));
    return signature;
  });
}

/** Gives a component that is a class the constructor that it inherits, since that is where its props are. */
export function* addPropsConstructor(reader: Reader, type: CheckerType, context: TypeContext): Task {
  const { owner } = context;
  const [first] = isObjectLike(type) ? yield* signaturesOfKind(reader, type, SignatureKind.Construct) : [];
  if (!(yield* takesProps(first)) || owner.members.some(({ kind }) => kind === "constructor")) return;
  const member = create(reader, owner, "constructor", "constructor", owner.place, []);
  member.derived = true;
  yield* readCheckedSignatures(reader, [first!], undefined, { ...context, owner: member });
}
