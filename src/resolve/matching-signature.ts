import { typeText } from "../model/entities.ts";
import type { Signature } from "../model/project.ts";

/** The overload of a supertype's member that a signature stands for. */
export function matchingSignature(
  signature: Signature,
  position: number,
  candidates: readonly Signature[],
): Signature | undefined {
  const types = ({ parameters }: Signature): string => parameters.map(({ type }) => typeText(type)).join();
  const sameCount = candidates.filter(({ parameters }) => parameters.length === signature.parameters.length);
  const likeness = (other: Signature): number =>
    other.parameters.filter(
      (parameter, index) =>
        parameter.name === signature.parameters[index]!.name ||
        typeText(parameter.type) === typeText(signature.parameters[index]!.type),
    ).length;
  const ranked = sameCount.toSorted(
    (a, b) =>
      likeness(b) - likeness(a) || Number(b === candidates[position]) - Number(a === candidates[position]),
  );
  return (
    sameCount.find((other) => types(other) === types(signature)) ??
    ranked[0] ??
    candidates[position] ??
    candidates[0]
  );
}
