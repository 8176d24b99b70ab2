import type { Entity, Project } from "../model/project.ts";
import type { Id, Text } from "../model/text.ts";
import type { Options } from "../options/types.ts";

/**
 * Turns the model into files. A module that `-doclet` names has one as its default export.
 * @param project the resolved model, which every doclet of the run shares and none may change
 * @param context the run's options, and some help with the model
 * @returns the files to write
 */
export type Doclet = (
  project: Project,
  context: DocletContext,
) => Iterable<OutputFile> | AsyncIterable<OutputFile> | Promise<Iterable<OutputFile>>;

/** What a doclet is given besides the model. */
export interface DocletContext {
  /** The run's options, with defaults filled in and paths made absolute. */
  options: Readonly<Options>;
  /**
   * Looks up an id.
   * @param id from a link, a type or a relation
   * @returns what has that id
   */
  find(id: Id): Entity | undefined;
  /**
   * Goes up one level.
   * @param entity anything in the project
   * @returns what contains it; nothing for a library
   */
  parent(entity: Entity): Entity | undefined;
  /**
   * Drops the markup of rich text.
   * @param text a summary, a description or a tag's body
   * @returns its words, not escaped
   */
  plainText(text: Text): string;
}

/** A file to write. */
export interface OutputFile {
  /** Relative to the output directory, with `/`. */
  path: string;
  /** A string is written as UTF-8. */
  content: string | Uint8Array;
}
