import { shareOf } from "../../../model/coverage.ts";
import type { OutputFile } from "../../doclet.ts";
import { byQualifiedName } from "../../shared/relations.ts";
import { finishPage } from "../finish-page.ts";
import type { Page } from "../page.ts";
import { relationViews } from "../relations.ts";

const GRADES = [
  { from: 90, color: "#2e7d32" },
  { from: 60, color: "#946200" },
  { from: 0, color: "#c62828" },
];

/** The coverage page, and a badge for a README. */
export function coverageFiles(page: Page): OutputFile[] {
  const { catalog, project, render } = page.site;
  const measured = project.coverage!.map((each) => ({ each, entity: catalog.get(each.package)! }));
  const whole = shareOf(project.coverage!);
  const view = {
    ...whole,
    packages: measured.map(({ each, entity }) => ({
      text: entity.name,
      href: page.href(entity),
      ...shareOf([each]),
    })),
    missing: relationViews(
      page,
      measured.map(({ each, entity }) => ({
        title: entity.name,
        declarations: byQualifiedName(catalog.all(each.missing), catalog),
      })),
    ),
  };
  const { color } = GRADES.find(({ from }) => whole.percent >= from)!;
  return [
    finishPage(page, "coverage", view, page.site.t("Coverage")),
    {
      path: "coverage.svg",
      content: render("coverage-badge", { percent: Math.floor(whole.percent), color }),
    },
  ];
}
