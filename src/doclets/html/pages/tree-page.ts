import type { Declaration } from "../../../model/project.ts";
import { groupBy } from "../../../support/collections.ts";
import { escapeHtml } from "../../../support/html.ts";
import { filled } from "../../../support/labels.ts";
import { LIMITS } from "../../../support/limits.ts";
import type { OutputFile } from "../../doclet.ts";
import { byQualifiedName } from "../../shared/relations.ts";
import { finishPage } from "../finish-page.ts";
import type { Page } from "../page.ts";
import type { TreeNodeView } from "../views.ts";

/**
 * The class tree. Each type appears once, under its first supertype of the same kind, so the page grows no faster
 * than the project.
 */
export function treePage(page: Page, types: readonly Declaration[]): OutputFile {
  const { catalog } = page.site;
  const parentOf = (type: Declaration): Declaration | undefined =>
    catalog.all(type.supertypes).find(({ kind }) => kind === type.kind);
  const sorted = byQualifiedName(types, catalog);
  const children = groupBy(sorted, parentOf);
  const shown = new Set<Declaration>();

  const node = (type: Declaration, depth: number): TreeNodeView[] => {
    if (shown.has(type) || depth > LIMITS.ancestors) return [];
    shown.add(type);
    const parent = depth > 0 ? parentOf(type)?.id : undefined;
    const others = type.heritage.filter(
      ({ type: [head] }) => typeof head === "object" && (parent === undefined || head.target !== parent),
    );
    const note = [...groupBy(others, ({ relation }) => relation)].map(([relation, clauses]) =>
      filled(escapeHtml(page.site.t(relation === "extends" ? "extends {0}" : "implements {0}")), [
        clauses.map((clause) => `<code>${page.code(clause.type.slice(0, 1))}</code>`).join(", "),
      ]),
    );
    return [
      {
        name: page.link(type),
        note: note.join(" "),
        children: (children.get(type) ?? []).flatMap((child) => node(child, depth + 1)),
      },
    ];
  };
  const trees = (
    [
      ["class", "Classes"],
      ["interface", "Interfaces"],
    ] as const
  ).flatMap(([kind, title]) => {
    const ofKind = sorted.filter((type) => type.kind === kind);
    // What the roots do not reach is in a cycle, or too deep, and starts a tree of its own.
    const nodes = [...ofKind.filter((type) => !parentOf(type)), ...ofKind].flatMap((type) => node(type, 0));
    return nodes.length === 0 ? [] : [{ id: `section-${kind}`, title: page.site.t(title), nodes }];
  });
  return finishPage(page, "tree", { trees }, page.site.t("Class tree"));
}
