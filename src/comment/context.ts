import type { Report } from "../support/diagnostic.ts";
import type { Place } from "../support/place.ts";

/** What each of the user's own tags is. */
export type TagRoles = ReadonlyMap<string, "section" | "badge" | "text" | "link">;

/** What the parser needs from its caller. */
export interface CommentContext {
  report: Report;
  /**
   * The tags not to report as unknown. It starts with those of `-tag`, and the parser adds each one that it
   * reports.
   */
  acceptedTags: Set<string>;
  tagRoles?: TagRoles | undefined;
  /** The tags that no output shows. The text of most is taken out later, but `@remarks` would join the description. */
  hiddenTags?: readonly string[] | undefined;
  /** The text of the file that a `{@snippet}` at `from` names, if it is within the project. */
  readSnippet(file: string, from: Place): { text: string; file: string } | undefined;
}
