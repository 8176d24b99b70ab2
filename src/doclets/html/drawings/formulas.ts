import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { DefaultTreeAdapterTypes as Dom } from "parse5";
import { cached } from "../../../support/collections.ts";
import { escapeHtml, openTag } from "../../../support/html.ts";
import { LIMITS } from "../../../support/limits.ts";
import { RESOURCE_FOLDER } from "../../../support/paths.ts";
import type { OutputFile } from "../../doclet.ts";
import type { Html } from "../views.ts";
import { findPeer, loadPeer } from "./peer.ts";

type Temml = typeof import("temml");

export const MATH_STYLESHEET = `${RESOURCE_FOLDER}/math.css`;

const ELEMENT =
  /^(?:math|m(?:[inos]|text|space|row|frac|sqrt|root|style|padded|phantom|enclose|sub|sup|subsup|under|over|underover|multiscripts|prescripts|table|tr|td)|none|span)$/;
const ATTRIBUTE =
  /^(?:class|display(?:style)?|math(?:variant|color|background|size)|scriptlevel|fence|form|stretchy|symmetric|separator|largeop|movablelimits|accent(?:under)?|[lr]space|m(?:in|ax)size|width|height|depth|voffset|linethickness|linebreak|notation|(?:column|row)(?:align|span|spacing|lines))$/;
/** Without brackets, quotes or braces, a style can neither load anything nor end its rule. */
const HARMLESS_STYLE = /^[\w\s:;#.,%-]*$/;

/** Typesets the TeX of one site as MathML, if `temml` is installed. */
export class Formulas {
  #temml: { default?: Temml } | undefined;
  /** A content security policy forbids `style` attributes, so each style becomes a class of this number. */
  readonly #styles = new Map<string, number>();
  #isUsed = false;

  /** Gives nothing if the formula cannot be typeset, and must be shown as written. */
  draw(tex: string, displayMode: boolean): Html | undefined {
    const temml = (this.#temml ??= loadPeer("temml") as { default?: Temml }).default;
    if (!temml || tex.length > LIMITS.drawing) return undefined;
    try {
      const mathMl = temml.renderToString(tex, { displayMode, throwOnError: true, maxSize: [50, 500] });
      const { parseFragment } = createRequire(import.meta.url)("parse5") as typeof import("parse5");
      const html = this.#write(parseFragment(mathMl).childNodes);
      this.#isUsed = true;
      return html;
    } catch {
      return undefined;
    }
  }

  /** The stylesheet and the font that the formulas so far need. */
  files(): OutputFile[] {
    if (!this.#isUsed) return [];
    const read = (name: string): Buffer => readFileSync(findPeer(`temml/dist/${name}`)!);
    const rules = Array.from(
      this.#styles,
      ([style, number]) => `:root :is(math, math *).tex-${number} { ${style} }\n`,
    );
    return [
      { path: MATH_STYLESHEET, content: `${read("Temml-Local.css").toString()}\n${rules.join("")}` },
      { path: `${RESOURCE_FOLDER}/Temml.woff2`, content: read("Temml.woff2") },
    ];
  }

  /** The library's output is made from users' text, so it passes an allow-list as that does. */
  #write(nodes: readonly Dom.ChildNode[]): Html {
    return nodes
      .map((node) => {
        if (!("tagName" in node)) return "value" in node ? escapeHtml(node.value) : "";
        if (!ELEMENT.test(node.tagName)) throw new Error(`<${node.tagName}> is not allowed in a formula`);
        const attributes = Object.fromEntries(
          node.attrs.filter(({ name }) => ATTRIBUTE.test(name)).map(({ name, value }) => [name, value]),
        );
        const style = node.attrs.find(({ name }) => name === "style")?.value;
        if (style && HARMLESS_STYLE.test(style))
          attributes.class =
            `${attributes.class ?? ""} tex-${cached(this.#styles, style, () => this.#styles.size)}`.trim();
        return `${openTag(node.tagName, attributes)}${this.#write(node.childNodes)}</${node.tagName}>`;
      })
      .join("");
  }
}
