/**
 * Keeps a library's declarations from one run of watch mode to the next.
 * @module
 */
import { isDeepStrictEqual } from "node:util";
import type { SourceFile } from "typescript/ast";
import { ModelCopy } from "../../model/copy.ts";
import type { Module } from "../../model/project.ts";
import { readDeclarations } from "../library/library.ts";
import { type Extraction, type Input, Reader } from "../reader/reader.ts";
import { Registry } from "../reader/registry.ts";
import { ReadLog } from "./read-log.ts";
import { revise } from "./revise.ts";

export interface LibraryCache {
  registry: Registry;
  log: ReadLog;
  missingPackages: string[];
  /** The next run's copy of the declarations. */
  copy: ModelCopy;
  /** Does the part of the next run that no edit bears on. */
  prepare(): void;
}

/** Reads the declarations, or revises the `earlier` ones. Gives a copy of the modules, for the run to complete. */
export function readAndCache(
  input: Input,
  extraction: Extraction,
  earlier: LibraryCache | undefined,
): { modules: Map<SourceFile, Module>; cache: LibraryCache } {
  const { comments, report, facts } = extraction;
  const readWith = <T>(log: ReadLog, registry: Registry, work: (reader: Reader) => T): T => {
    const recording = log.recording(comments);
    const logged = { ...extraction, facts: log.facts, comments: recording, report: recording.report };
    const reader = new Reader(input, logged, registry, log);
    const result = work(reader);
    reader.close();
    return result;
  };
  const isRevised = ({ log, registry }: LibraryCache): boolean =>
    input.loaded.edited !== undefined &&
    [...log.snippets.values()].every(([request, text]) =>
      isDeepStrictEqual(comments.readSnippet(...request), text),
    ) &&
    readWith(log, registry, (reader) => revise(reader, log));

  const revised = earlier && isRevised(earlier) ? earlier : undefined;
  const { log = new ReadLog(), registry = new Registry(), copy = new ModelCopy() } = revised ?? {};
  const missingPackages = revised?.missingPackages ?? readWith(log, registry, readDeclarations);
  for (const fault of log.faults) report(...fault);
  for (const tag of log.acceptedTags) comments.acceptedTags.add(tag);
  const modules = new Map([...registry.modules].map(([file, module]) => [file, copy.of(module)]));
  copy.passOn(log.facts, facts);

  const next = new ModelCopy();
  // A unit that is read again makes new declarations, so these never change.
  const prepare = (): void => log.units.forEach(({ made }) => made.forEach(next.of));
  return { modules, cache: { registry, log, missingPackages, copy: next, prepare } };
}
