/**
 * GitHub's two ways to give an image for the light theme and another for the dark one.
 * @module
 */
import { isElement } from "../model/rich-text.ts";
import type { Markup, Piece } from "../model/text.ts";

const THEME_FRAGMENT = /#gh-(light|dark)-mode-only$/;
const THEME_QUERY = /prefers-color-scheme\s*:\s*(light|dark)/;

/** Gives images and links the role of their theme. Any other element is returned as it is. */
export function withThemes(markup: Markup): Markup {
  if (markup.tag === "picture") return picture(markup);
  // On a link, the fragment hides all that the link holds.
  const linkTheme = markup.tag === "a" && themeIn(markup.attributes?.href, THEME_FRAGMENT);
  if (linkTheme) return { ...markup, role: linkTheme };
  const src = markup.tag === "img" ? markup.attributes?.src : undefined;
  const role = themeIn(src, THEME_FRAGMENT);
  return role ? themed(markup, role, src!.replace(THEME_FRAGMENT, "")) : markup;
}

function themeIn(text: string | undefined, pattern: RegExp): "light" | "dark" | undefined {
  return text === undefined ? undefined : (pattern.exec(text)?.[1] as "light" | "dark" | undefined);
}

function themed(image: Markup, role: "light" | "dark", src = image.attributes?.src ?? ""): Markup {
  return { ...image, role, attributes: { ...image.attributes, src } };
}

/** A browser picks a `<source>` by the system's theme and not by the site's switch, so each becomes an image. */
function picture(markup: Markup): Markup {
  const sources = markup.children.filter((piece) => isElement(piece, "source"));
  const urlFor = (theme: string): string | undefined =>
    sources
      .find(({ attributes }) => themeIn(attributes?.media, THEME_QUERY) === theme)
      ?.attributes?.srcset?.match(/\S*[^\s,]/)?.[0];
  const [light, dark] = [urlFor("light"), urlFor("dark")];
  if (light === undefined && dark === undefined) return markup;
  const children = markup.children.flatMap((piece): Piece[] =>
    isElement(piece, "img") ? [themed(piece, "light", light), themed(piece, "dark", dark)] : [piece],
  );
  return { ...markup, children };
}
