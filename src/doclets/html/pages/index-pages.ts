import { alphabetical, compare, groupBy } from "../../../support/collections.ts";
import { escapeHtml } from "../../../support/html.ts";
import { capitalize } from "../../../support/words.ts";
import type { OutputFile } from "../../doclet.ts";
import { displayName, kindName } from "../../shared/grouping.ts";
import { linkHtml, Page } from "../page.ts";
import { listPage, row, table } from "../summaries.ts";
import type { LinkView, RowView, SummaryView } from "../views.ts";

/** The index is one page up to this many entries, and one page for each letter beyond. */
const LONGEST_INDEX = 1500;

/** The A to Z index. */
export function* indexPages(first: Page): Generator<OutputFile> {
  const { site } = first;
  const { catalog, t } = site;
  const named = catalog.declarations.filter(
    ({ kind }) => kind !== "call" && kind !== "index" && kind !== "constructor",
  );
  const entries = [
    // Members of one name stand in the order of their owners.
    ...alphabetical(named, (each) => catalog.parent(each)!.name).map((declaration) => ({
      name: displayName(declaration),
      row: (page: Page): RowView =>
        row(page, declaration, {
          note: t(
            "{0} in {1}",
            t(kindName(declaration)),
            catalog.qualifiedName(catalog.parent(declaration)!),
          ),
        }),
    })),
    ...site.terms.map(([term, entity]) => ({
      name: term.text,
      row: (page: Page): RowView => ({
        name: linkHtml(page.href(entity), `<b>${escapeHtml(term.text)}</b>`),
        note: t("{0} in {1}", t("term"), catalog.qualifiedName(entity)),
        badges: [],
        marks: [],
        summary: escapeHtml(term.description),
      }),
    })),
  ];
  const bare = (name: string): string => name.replace(/^[^\p{L}\p{N}]+/u, "");
  const letterOf = (name: string): string =>
    /^[A-Z]/.exec(bare(name).normalize("NFD").toUpperCase())?.[0] ?? "other";
  const letters = [
    ...groupBy(
      alphabetical(entries, ({ name }) => bare(name)),
      ({ name }) => letterOf(name),
    ),
  ].sort(([a], [b]) => compare(a, b));
  const section = (page: Page, [letter, members]: (typeof letters)[number]): SummaryView[] =>
    table(
      `section-${letter}`,
      t(capitalize(letter)),
      t("Name"),
      members.map((entry) => entry.row(page)),
    );
  if (entries.length <= LONGEST_INDEX)
    return yield listPage(
      first,
      t("Index"),
      letters.flatMap((letter) => section(first, letter)),
    );

  const pathOf = (letter: string): string => `index-files/index-${letter}.html`;
  const contents = (page: Page): LinkView[] =>
    letters.map(([letter]) => ({ text: t(capitalize(letter)), href: page.url(pathOf(letter)) }));
  yield listPage(first, t("Index"), [], contents(first));
  for (const letter of letters) {
    const page = new Page(site, pathOf(letter[0]));
    yield* site.keep(page.path, () => [
      listPage(page, t("Index: {0}", t(capitalize(letter[0]))), section(page, letter), contents(page)),
    ]);
  }
}
