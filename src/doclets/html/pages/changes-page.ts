import type { Change } from "../../../model/project.ts";
import { escapeHtml } from "../../../support/html.ts";
import type { OutputFile } from "../../doclet.ts";
import { codeOf, difference, flagsOf, reasonsOf, releasesOf } from "../../shared/changes.ts";
import { finishPage } from "../finish-page.ts";
import type { Page } from "../page.ts";
import { renderText } from "../text.ts";
import type { ChangeView, Html } from "../views.ts";

const WORD = /[\p{ID_Continue}$]+|\S/gu;

export function changesPage(page: Page): OutputFile {
  const all = releasesOf(page.site.project, page.site.t);
  const releases = all.map(({ title, tally, groups, namesSpecifiers }) => ({
    id: page.claimSlug(title.replaceAll(".", "-")),
    title,
    tally,
    groups: groups.map((group) => ({
      id: page.claimSlug(group.title),
      title: group.title,
      changes: group.changes.map((change) => changeView(page, change, namesSpecifiers)),
    })),
  }));
  return finishPage(page, "changes", { releases }, page.site.t("Changes"));
}

function changeView(page: Page, change: Change, namesSpecifiers: boolean): ChangeView {
  const target = change.action === "removed" ? undefined : page.site.catalog.get(change.target);
  const [before, after] = [codeOf(change.before), codeOf(change.after)];
  const [gone, fresh] = difference(before.match(WORD) ?? [], after.match(WORD) ?? []);
  const { notices = [] } = change;
  const reasons = reasonsOf(change, page.site.t);
  const plain = reasons.slice(0, reasons.length - notices.length);
  const isChanged = change.action === "changed" && before !== "" && after !== "";
  return {
    name: target ? page.link(target, change.name) : `<code>${escapeHtml(change.name)}</code>`,
    from: namesSpecifiers ? change.from.join(", ") : "",
    badges: flagsOf(change),
    reasons,
    explanation:
      (plain.length > 0 ? `<p>${escapeHtml(plain.join(" "))}</p>` : "") +
      notices.map((text) => renderText(page, text, { level: 4 })).join(""),
    before: marked(before, "del", (index) => isChanged && gone[index]!.differs),
    after: marked(after, "ins", (index) => isChanged && fresh[index]!.differs),
  };
}

/** Words that follow each other in a line share a mark. */
function marked(code: string, tag: string, differs: (word: number) => boolean): Html {
  let html = "";
  let end = 0;
  for (const [number, { 0: word, index }] of [...code.matchAll(WORD)].entries()) {
    const gap = code.slice(end, index);
    const close = `</${tag}>`;
    if (!differs(number)) html += gap + escapeHtml(word);
    else if (number > 0 && differs(number - 1) && !gap.includes("\n"))
      html = html.slice(0, -close.length) + gap + escapeHtml(word) + close;
    else html += `${gap}<${tag}>${escapeHtml(word)}${close}`;
    end = index + word.length;
  }
  return html;
}
