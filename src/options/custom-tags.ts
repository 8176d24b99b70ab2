import { usualTagName } from "../model/tags.ts";
import type { Options } from "./types.ts";

/** A tag that `-tag` declares. */
export interface CustomTag {
  name: string;
  heading?: string;
  /** Javadoc's letters for where the tag may be used. `a` means everywhere, and `X` hides the tag. */
  places: string;
  /** Set if it is no section: a badge, or an inline tag that shows its text or acts as a link. */
  role?: TagRole;
}

export type TagRole = "badge" | "text" | "link";

export function customTags(options: Options): CustomTag[] {
  return (options.tag ?? []).map((written) => {
    const [name = "", places, ...words] = written.replace(/^@/, "").split(":");
    const heading = words.join(":").replace(/:\s*$/, "");
    if (places === "badge" || places === "text" || places === "link")
      return { name, places: "a", role: places };
    return { name: usualTagName(name), places: places || "a", ...(heading && { heading }) };
  });
}

/** The tags that no output shows. */
export function hiddenTags(options: Options): string[] {
  const switchedOff = customTags(options)
    .filter(({ places }) => places.includes("X"))
    .map(({ name }) => name);
  return [...switchedOff, ...(options.author ? [] : ["author"]), ...(options.version ? [] : ["version"])];
}
