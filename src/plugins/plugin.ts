import type { Declaration, Project } from "../model/project.ts";
import type { Text } from "../model/text.ts";

/**
 * Changes the model after it is read and before it is resolved. A module that `--plugin` names has one as its default export.
 * @param project the model, to change in place; its links, summaries and relations are not filled in yet
 * @param context help with the changes that reach further than one declaration
 * @returns nothing, or a promise that the run waits for
 */
export type Plugin = (project: Project, context: PluginContext) => void | Promise<void>;

/** What a plugin is given besides the model. */
export interface PluginContext {
  /**
   * Lists the declarations.
   * @returns all that are not hidden, members too, parents first
   */
  declarations: () => Declaration[];
  /**
   * Leaves a declaration out, as if it were tagged `@hidden`.
   * @param declaration one of {@link declarations}
   */
  hide: (declaration: Declaration) => void;
  /**
   * Changes the name that readers see, wherever it is shown. Import lines keep the name that is exported.
   * @param declaration one of {@link declarations}
   * @param name its new name
   */
  rename: (declaration: Declaration, name: string) => void;
  /**
   * Parses text as a comment's description is parsed.
   * @param markdown Markdown, which may hold `{@link}` and harmless HTML
   * @returns text for the `body` of a comment or a tag
   */
  parse: (markdown: string) => Text;
  /**
   * Reports a warning.
   * @param message one sentence for a person
   * @param declaration what gives the warning its place
   */
  warn: (message: string, declaration?: Declaration) => void;
}
