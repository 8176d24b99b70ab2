/**
 * What the page of changes holds, whatever its format.
 * @module
 */
import { typeText } from "../../model/entities.ts";
import type { Change, Comparison, Declaration, Project } from "../../model/project.ts";
import { IMPACTS } from "../../model/typings.ts";
import type { Translate } from "../../support/labels.ts";
import { LIMITS } from "../../support/limits.ts";
import { capitalize } from "../../support/words.ts";
import { declarationCode, signatureCode } from "./code.ts";
import { wrapCode } from "./wrap-code.ts";

const ACTIONS: readonly Change["action"][] = ["removed", "changed", "added", "deprecated"];

/** The changes of one library. */
export interface Release {
  /** Such as `payroll 2.0.0 to 2.1.0`. */
  title: string;
  /** A sentence that counts the changes. */
  tally: string;
  /** Whether the library has several entry points, so that each change must name its own. */
  namesSpecifiers: boolean;
  /** None is empty, and each starts with what is breaking. */
  groups: { title: string; changes: Change[] }[];
}

export function releasesOf({ comparisons = [], libraries }: Project, t: Translate): Release[] {
  return comparisons.map((comparison) => {
    const { library: name, earlierVersion, changes } = comparison;
    const library = libraries.find((each) => each.name === name);
    const sorted = IMPACTS.flatMap((impact) => changes.filter((change) => change.impact === impact));
    return {
      title:
        earlierVersion && library?.version
          ? t("{0} {1} to {2}", name, earlierVersion, library.version)
          : name,
      tally: tallyOf(comparison, t),
      namesSpecifiers: changes.some(({ from }) => from.some((specifier) => specifier !== name)),
      groups: ACTIONS.map((action) => ({
        title: t(capitalize(action)),
        changes: sorted.filter((change) => change.action === action),
      })).filter((group) => group.changes.length > 0),
    };
  });
}

function tallyOf({ changes }: Comparison, t: Translate): string {
  if (changes.length === 0) return t("The API has not changed.");
  const [breaking, review, compatible] = IMPACTS.map(
    (each) => changes.filter(({ impact }) => impact === each).length,
  );
  const all = changes.length === 1 ? t("1 change") : t("{0} changes", changes.length);
  return t("{0}: {1} breaking, {2} to review and {3} compatible.", all, breaking!, review!, compatible!);
}

/** The words that flag a change. Most are compatible, which therefore goes without saying. */
export function flagsOf({ impact, unstable, accepted }: Change): string[] {
  if (impact === "compatible") return [];
  return [
    impact === "review" ? "to review" : impact,
    ...(unstable ? ["was unstable"] : []),
    ...(accepted === undefined ? [] : ["accepted"]),
  ];
}

/** The sentences that explain a change. A deprecation's notices come last. */
export function reasonsOf({ reasons, accepted }: Change, t: Translate): string[] {
  const shown =
    reasons.length > LIMITS.reasons
      ? [...reasons.slice(0, LIMITS.reasons), t("And {0} more.", reasons.length - LIMITS.reasons)]
      : reasons;
  return accepted === undefined ? shown : [...shown, t("Accepted: {0}", accepted)];
}

/** The code of one side of a change. */
export function codeOf(declaration: Declaration | undefined): string {
  if (!declaration) return "";
  const overloads = declaration.signatures.map((signature) =>
    signatureCode(declaration, signature, undefined),
  );
  return [declarationCode(declaration), ...overloads]
    .filter((code) => code.length > 0)
    .map((code) => typeText(wrapCode(code)))
    .join("\n");
}

/** A piece of a text, and whether the text that it is compared with lacks it. */
export interface Run {
  text: string;
  differs: boolean;
}

/** Finding the longest common sequence takes a table of this many cells at most. Longer texts differ as a whole. */
const LARGEST_TABLE = 1_000_000;

/** Marks the pieces that only one of two lists has. */
export function difference(before: readonly string[], after: readonly string[]): [Run[], Run[]] {
  const runs = [before, after].map((pieces) => pieces.map((text) => ({ text, differs: true }))) as [
    Run[],
    Run[],
  ];
  if (before.length * after.length > LARGEST_TABLE) return runs;
  const common = Array.from({ length: before.length + 1 }, () => new Uint16Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--)
    for (let j = after.length - 1; j >= 0; j--)
      common[i]![j] =
        before[i] === after[j]
          ? common[i + 1]![j + 1]! + 1
          : Math.max(common[i + 1]![j]!, common[i]![j + 1]!);
  for (let i = 0, j = 0; i < before.length && j < after.length;) {
    if (before[i] === after[j]) runs[0][i++]!.differs = runs[1][j++]!.differs = false;
    else if (common[i + 1]![j]! >= common[i]![j + 1]!) i++;
    else j++;
  }
  return runs;
}
