import type { Report } from "../support/diagnostic.ts";
import type { Place } from "../support/place.ts";

/** What the parser needs from its caller. */
export interface CommentContext {
  report: Report;
  /**
   * The tags not to report as unknown. It starts with those of `-tag`, and the parser adds each one that it
   * reports.
   */
  acceptedTags: Set<string>;
  /** The custom tags that are no sections. */
  tagRoles?: ReadonlyMap<string, "badge" | "text" | "link"> | undefined;
  /** The tags that no output shows. The text of most is taken out later, but `@remarks` would join the description. */
  hiddenTags?: readonly string[] | undefined;
  /** The text of the file that a `{@snippet}` at `from` names, if it is within the project. */
  readSnippet(file: string, from: Place): { text: string; file: string } | undefined;
}
