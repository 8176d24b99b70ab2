import type { Change } from "../../model/project.ts";
import { codeOf, difference, flagsOf, reasonsOf, releasesOf } from "../shared/changes.ts";
import type { Page } from "./page.ts";
import { codeSpan, escape, fence, heading, list, paragraph, stack, type Markdown } from "./syntax.ts";

/** The page of changes. It has no links, so that it can be pasted into release notes. */
export function changesPage(page: Page): Markdown {
  const { project, t } = page.site;
  const releases = releasesOf(project, t).flatMap(({ title, tally, groups, namesSpecifiers }) => [
    heading(2, escape(title)),
    paragraph(escape(tally)),
    ...groups.flatMap((group) => [
      heading(3, escape(group.title)),
      list(group.changes.map((change) => [headline(page, change, namesSpecifiers), diffOf(change)])),
    ]),
  ]);
  return `${stack([page.opening(t("Changes"), t("What has changed since an earlier release.")), ...releases])}\n`;
}

function headline(page: Page, change: Change, namesSpecifiers: boolean): Markdown {
  const { name, from } = change;
  const reasons = reasonsOf(change, page.site.t);
  const flags = flagsOf(change)
    .map((flag) => page.t(flag))
    .join(", ");
  return [
    namesSpecifiers && from.length > 0
      ? page.t("{0} in {1}", codeSpan(name), from.map(codeSpan).join(", "))
      : codeSpan(name),
    flags && ` (**${flags}**)`,
    reasons.length > 0 ? `: ${escape(reasons.join(" "))}` : "",
  ].join("");
}

function diffOf({ action, before, after }: Change): Markdown {
  if (action === "deprecated" && after) return fence(codeOf(after), "ts");
  if (!before && after?.signatures.length === 0) return "";
  if (action !== "changed" || !(before ?? after)) return "";
  const linesOf = (code: string): string[] => (code === "" ? [] : code.split("\n"));
  const [gone, fresh] = difference(linesOf(codeOf(before)), linesOf(codeOf(after)));
  const lines: string[] = [];
  while (gone.length + fresh.length > 0) {
    if (gone[0]?.differs) lines.push(`- ${gone.shift()!.text}`);
    else if (fresh[0]?.differs) lines.push(`+ ${fresh.shift()!.text}`);
    else {
      lines.push(`  ${gone.shift()!.text}`);
      fresh.shift();
    }
  }
  return fence(lines.join("\n"), "diff");
}
