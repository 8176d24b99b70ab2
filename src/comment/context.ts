import type { Report } from "../support/diagnostic.ts";
import type { Place } from "../support/place.ts";

/** What the parser needs from its caller. */
export interface CommentContext {
  report: Report;
  /** Tags that `-tag` declares, and unknown ones that have been reported: neither is reported (again). */
  acceptedTags: Set<string>;
  /** The text of the file that a `{@snippet}` at `from` names, if it is within the project. */
  readSnippet(file: string, from: Place): { text: string; file: string } | undefined;
}
