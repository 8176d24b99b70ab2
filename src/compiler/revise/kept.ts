/**
 * Keeps a library's declarations from one run of watch mode to the next.
 * @module
 */
import { isDeepStrictEqual } from "node:util";
import type { SourceFile } from "typescript/ast";
import { ModelCopy } from "../../model/copy.ts";
import type { Module } from "../../model/project.ts";
import { readDeclarations } from "../library/library.ts";
import { Findings } from "../state/findings.ts";
import { Ledger } from "../state/ledger.ts";
import type { Extraction } from "../state/library-state.ts";
import type { Reader } from "../state/reader.ts";
import { revise } from "./revise.ts";

export interface Kept {
  findings: Findings;
  ledger: Ledger<Reader>;
  missingPackages: string[];
  /** The next run's copy of the declarations. */
  copy: ModelCopy;
  /** Does the part of the next run that no edit bears on. */
  prepare(): void;
}

/** Reads the declarations, or revises the `earlier` ones. Gives a copy of the modules, for the run to complete. */
export function readAndKeep(
  makeReader: (findings?: Findings) => Reader,
  extraction: Extraction,
  earlier: Kept | undefined,
): { reader: Reader; modules: Map<SourceFile, Module>; kept: Kept } {
  const { comments, report, scopes } = extraction;
  const start = (ledger: Ledger<Reader>, findings?: Findings): Reader => {
    const recording = ledger.recording(comments);
    return Object.assign(makeReader(findings), {
      ledger,
      extraction: { ...extraction, scopes: ledger.scopes, comments: recording, report: recording.report },
    });
  };
  const hasSameSnippets = ({ snippets }: Ledger<Reader>): boolean =>
    [...snippets.values()].every(([request, text]) =>
      isDeepStrictEqual(comments.readSnippet(...request), text),
    );

  let kept = earlier && hasSameSnippets(earlier.ledger) ? earlier : undefined;
  let reader = start(kept?.ledger ?? new Ledger(), kept?.findings);
  if (kept && !(reader.loaded.edited && revise(reader, kept.ledger))) {
    reader.close();
    [kept, reader] = [undefined, start(new Ledger())];
  }
  const missingPackages = kept?.missingPackages ?? readDeclarations(reader);

  const ledger = reader.ledger!;
  Object.assign(reader, { ledger: undefined, extraction });
  for (const fault of ledger.faults) report(...fault);
  for (const tag of ledger.acceptedTags) comments.acceptedTags.add(tag);
  const copy = kept?.copy ?? new ModelCopy();
  const modules = new Map([...reader.modules].map(([file, module]) => [file, copy.of(module)]));
  copy.passOn(ledger.scopes, scopes);
  return { reader, modules, kept: keep(new Findings(reader), ledger, missingPackages) };
}

function keep(findings: Findings, ledger: Ledger<Reader>, missingPackages: string[]): Kept {
  const copy = new ModelCopy();
  // A unit that is read again makes new declarations, so these never change.
  const prepare = (): void => ledger.units.forEach(({ made }) => made.forEach(copy.of));
  return { findings, ledger, missingPackages, copy, prepare };
}
