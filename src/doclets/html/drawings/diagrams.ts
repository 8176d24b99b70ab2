import { createHash } from "node:crypto";
import { cached } from "../../../support/collections.ts";
import { LIMITS } from "../../../support/limits.ts";
import { RESOURCE_FOLDER } from "../../../support/paths.ts";
import type { OutputFile } from "../../doclet.ts";
import { loadPeer } from "./peer.ts";

type Mermaid = typeof import("beautiful-mermaid");

/** An image of a diagram for one theme. */
export interface DiagramImage extends OutputFile {
  theme: string;
}

const COLOURS = {
  light: "--bg: #fff; --fg: #1f232b; --muted: #59616f",
  dark: "--bg: #15171c; --fg: #dde1e8; --muted: #9ba4b3",
};
const FLOWCHART = /^\s*(?:graph|flowchart|stateDiagram)/im;
/** The library copies parts of its input into the image, where these could run or load something. */
const ACTIVE =
  /<(?:script|foreignObject|image|use|a)\b|<[^<>]*\s(?:on\w+|(?:xlink:)?href)\s*=|url\((?!#)|@import/i;

/**
 * Draws the Mermaid diagrams of one site, if `beautiful-mermaid` is installed. Each is an image file, which keeps its
 * styles and ids out of the page.
 */
export class Diagrams {
  #mermaid: Partial<Mermaid> | undefined;
  readonly #images = new Map<string, DiagramImage[]>();

  /** Gives no image if the diagram cannot be drawn, and must be shown as written. */
  draw(source: string): DiagramImage[] {
    return cached(this.#images, source, () => {
      const svg = this.#render(source);
      if (svg === undefined) return [];
      const name = createHash("sha1").update(source).digest("hex").slice(0, 12);
      return Object.entries(COLOURS).map(([theme, colours]) => ({
        theme,
        path: `${RESOURCE_FOLDER}/diagrams/${name}-${theme}.svg`,
        content: svg.replace("<style>", `<style>svg { ${colours} }`),
      }));
    });
  }

  files(): OutputFile[] {
    return [...this.#images.values()].flat().map(({ path, content }) => ({ path, content }));
  }

  #render(written: string): string | undefined {
    if (written.length > LIMITS.drawing) return undefined;
    const source = FLOWCHART.test(written) ? withSpacedArrows(written) : written;
    const { parseMermaid, renderMermaidSVG } = (this.#mermaid ??= loadPeer(
      "beautiful-mermaid",
    ) as Partial<Mermaid>);
    if (!parseMermaid || !renderMermaidSVG) return undefined;
    try {
      // The time for a layout grows much faster than the number of lines to route.
      const graph = FLOWCHART.test(source) ? parseMermaid(source) : undefined;
      if ((graph?.edges.length ?? source.split("\n").length) > LIMITS.diagramEdges) return undefined;
      // A box whose name holds dashes of an arrow shows that the library has misread the text.
      if ([...(graph?.nodes.keys() ?? [])].some((id) => /--|-$/.test(id))) return undefined;
      const svg = renderMermaidSVG(source, { transparent: true, padding: 8 })
        .replace(/^\s*@import .*$/gm, "")
        .replace(/^(<svg[^>]*?) style="[^"]*"/, "$1");
      return ACTIVE.test(svg) || /^<svg[^>]* width="(?![1-9])/.test(svg) ? undefined : svg;
    } catch {
      return undefined;
    }
  }
}

/** Matches a label in any of its brackets, or else an arrow that touches the name before it. */
const LABEL_OR_ARROW = /"[^"\n]*"|\[[^\]\n]*\]|\([^)\n]*\)|\{[^}\n]*\}|\|[^|\n]*\||(?<=\w)(?=--|-\.|==)/g;

/** The library takes the dashes in `a-->b` for a part of the first name. */
function withSpacedArrows(source: string): string {
  return source.replace(LABEL_OR_ARROW, (label) => label || " ");
}
