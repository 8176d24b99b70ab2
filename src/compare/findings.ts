import type { Change } from "../model/project.ts";
import { IMPACTS } from "../model/typings.ts";

export type Impact = Change["impact"];

/** One way in which two declarations differ. */
export interface Finding {
  impact: Impact;
  reason: string;
}

export const breaking = (reason: string): Finding => ({ impact: "breaking", reason });
export const review = (reason: string): Finding => ({ impact: "review", reason });
export const compatible = (reason: string): Finding => ({ impact: "compatible", reason });

/** Nothing is called breaking on a guess, so a finding that is not certain is left to review. */
export function onlyIf(isCertain: boolean, finding: Finding): Finding {
  return isCertain || finding.impact !== "breaking" ? finding : review(finding.reason);
}

export function worstFirst(findings: readonly Finding[]): Finding[] {
  return IMPACTS.flatMap((wanted) => findings.filter(({ impact }) => impact === wanted));
}

export function worstOf(findings: readonly Finding[]): Impact {
  return worstFirst(findings)[0]?.impact ?? "compatible";
}
