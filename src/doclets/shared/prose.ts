/**
 * How rich text is shortened and nested, whatever the format.
 * @module
 */
import { anchorsOf } from "../../model/anchors.ts";
import { firstSentence } from "../../model/first-sentence.ts";
import type { Entity } from "../../model/project.ts";
import { plainText } from "../../model/rich-text.ts";
import { statusTag } from "../../model/status.ts";
import type { Markup, Text } from "../../model/text.ts";
import type { Translate } from "../../support/labels.ts";
import { capitalize, oneLine } from "../../support/words.ts";

/** The words of rich text on one line, without markup. */
export function plainLine(text: Text): string {
  return oneLine(plainText(text));
}

/** The first sentence of a deprecated entity's reason, which summaries add. It is undefined for any other entity. */
export function deprecationReason(entity: Entity): Text | undefined {
  const tag = statusTag(entity, "deprecated");
  return tag && firstSentence(tag.body);
}

/** What is left of a heading that a page does not show: the anchors, so that links to it still work. */
export function anchorsInPlaceOf(heading: Markup): Text {
  return [...new Set(anchorsOf([heading]))].map((id) => ({
    kind: "markup",
    tag: "a",
    attributes: { id },
    children: [],
  }));
}

/**
 * Takes the written levels of the headings that enclose a place in a text, and returns them as they are after the
 * next heading. The length of the result is that heading's depth, so a page never skips a level when an author does.
 */
export function enterHeading(enclosing: readonly number[], { tag }: Markup): number[] {
  const written = Number(tag[1]);
  return [...enclosing.filter((level) => level < written), written];
}

/** The children of an alert or a `:::` block, with its title in the site's language unless the author gave it. */
export function withTranslatedTitle({ role, container, children }: Markup, t: Translate): Text {
  const [first, ...rest] = children;
  const title = plainLine(children.slice(0, 1));
  if (
    typeof first !== "object" ||
    first.kind !== "markup" ||
    title !== capitalize(container ?? role ?? "") ||
    t(title) === title
  )
    return children;
  const words: Text =
    first.tag === "summary" ? [t(title)] : [{ kind: "markup", tag: "strong", children: [t(title)] }];
  return [{ ...first, children: words }, ...rest];
}
