/**
 * Formulas and diagrams as parts of a page.
 * @module
 */
import type { CodeBlock } from "../../../model/text.ts";
import { escapeHtml, openTag } from "../../../support/html.ts";
import type { Page } from "../page.ts";
import type { Html } from "../views.ts";
import { MATH_STYLESHEET } from "./formulas.ts";

export function drawnFormula(page: Page, tex: string, isDisplayed: boolean): Html | undefined {
  const html = page.site.formulas.draw(tex, isDisplayed);
  if (html === undefined) return undefined;
  page.stylesheets.add(MATH_STYLESHEET);
  page.site.cache?.markUncacheable();
  return html;
}

/** Gives nothing for a block that is to be shown as code. */
export function drawnBlock(page: Page, { language, text }: CodeBlock): Html | undefined {
  if (language === "math") {
    const formula = drawnFormula(page, text, true);
    return formula && `<div class="scroll formula" tabindex="0">${formula}</div>`;
  }
  const images = (language === "mermaid" ? page.site.diagrams.draw(text) : []).map(({ theme, path }) =>
    openTag("img", {
      class: `only-${theme}`,
      src: page.url(path),
      alt: page.site.t("Diagram; its source follows"),
      loading: "lazy",
    }),
  );
  if (images.length === 0) return undefined;
  page.site.cache?.markUncacheable();
  // The source is the text for those who cannot see the image, and holds whatever the library does not draw.
  const source = `<pre class="example" tabindex="0"><code>${escapeHtml(text)}</code></pre>`;
  return `<div class="mermaid-diagram">${images.join("")}<details><summary>${escapeHtml(page.site.t("Source"))}</summary>${source}</details></div>`;
}
