import type { Entity, Package } from "../../model/project.ts";
import { isPageSubject } from "../shared/addresses.ts";
import { isLoneIndex } from "../shared/navigation.ts";
import { shortName } from "../shared/overview.ts";
import type { Page } from "./page.ts";
import type { LinkView } from "./views.ts";

/** The links from the overview down to a page's subject. */
export function breadcrumbsOf(page: Page): LinkView[] {
  const { subject, site } = page;
  if (!subject) return [];
  const crumb = (text: string, entity: Entity | undefined): LinkView => ({
    text,
    href:
      entity && entity !== subject && !site.unlisted.has(entity)
        ? page.hrefOf({ target: entity.id })!
        : undefined,
  });
  // A folder that holds only other folders is no package, and has no page to link to.
  const folders = ({ path }: Package): LinkView[] => {
    const packages = site.packages.get(site.catalog.libraryOf(subject))!;
    const names = path === "" ? [] : path.split("/");
    return names.map((name, index) => crumb(name, packages.get(names.slice(0, index + 1).join("/"))));
  };
  const trail = site.catalog.lineage(subject).flatMap((entity) => {
    if (entity.kind === "package") return site.unlisted.has(entity) ? [] : folders(entity);
    if (entity.kind === "module")
      return isPageSubject(entity) &&
        (entity === subject || !isLoneIndex(entity, site.catalog.libraryOf(entity)))
        ? [crumb(shortName(entity), entity)]
        : [];
    return [crumb(entity.name, entity)];
  });
  // The main entry point is named after its library, and the same name should not appear twice in a row.
  if (trail[1]?.text === trail[0]!.text) trail[0]!.text = site.t("Overview");
  if (site.project.libraries.length > 1)
    trail.unshift({ text: site.project.name, href: page.url("index.html") });
  return trail.length > 1 ? trail : [];
}
