import type { Source } from "../../../model/project.ts";
import type { OutputFile } from "../../doclet.ts";
import { finishPage } from "../finish-page.ts";
import type { Page } from "../page.ts";

export function sourcePage(page: Page, { path, text }: Source): OutputFile {
  const lines = text.split(/[\n\u2028\u2029]/).map((_, index) => index + 1);
  const code = page.site.highlighter.highlight(text, "ts");
  return finishPage(
    page,
    "source",
    { path, lines: text.endsWith("\n") ? lines.slice(0, -1) : lines, code },
    path,
  );
}
