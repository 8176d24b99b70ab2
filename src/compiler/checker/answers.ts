/**
 * The questions that come up again and again for one type, as when thousands of components share it. Each is asked once.
 * @module
 */
import type { Checker, Signature, SignatureKind, Symbol, Type, TypeReference } from "typescript/sync";
import { SharedAnswers, type Task } from "../program/queue.ts";
import type { Reader } from "../reader/reader.ts";

function askedOnce<Subject extends { id: number }, Answer, Kind extends [] | [number] = []>(
  ask: (checker: Checker, subject: Subject, ...kind: Kind) => Task<Answer>,
): (reader: Reader, subject: Subject, ...kind: Kind) => Task<Answer> {
  const answers = (): SharedAnswers<Answer> => new SharedAnswers();
  return (reader, subject, ...kind) =>
    reader
      .cache(answers)
      .once(kind.length > 0 ? `${subject.id} ${kind[0]}` : subject.id, () =>
        ask(reader.checker, subject, ...kind),
      );
}

export const allPropertiesOf = askedOnce<Type, readonly Symbol[]>((checker, type) =>
  checker.getPropertiesOfType.gen(type),
);

export const signaturesOfKind = askedOnce<Type, readonly Signature[], [SignatureKind]>(
  (checker, type, kind) => checker.getSignaturesOfType.gen(type, kind),
);

export const typeArgumentsOf = askedOnce<TypeReference, readonly Type[]>((checker, type) =>
  checker.getTypeArguments.gen(type),
);

export const typeOfSymbol = askedOnce<Symbol, Type>((checker, symbol) => checker.getTypeOfSymbol.gen(symbol));
