import type { Catalog } from "../../model/catalog.ts";
import { isDeclaration } from "../../model/entities.ts";
import type { Entity, Reexport } from "../../model/project.ts";
import { alphabetical, groupBy } from "../../support/collections.ts";
import { underHeadings } from "./headings.ts";

/** More re-exports than this are divided by category and kind. */
const MOST_IN_ONE_TABLE = 20;

/** One row in a table of re-exports. */
export interface ReexportRow extends Reexport {
  /** What is exported, if the project documents it. */
  target: Entity | undefined;
  /** The module or package that it comes from. */
  home: string;
  /** The declaration's own name, if it is exported under another. */
  originalName: string | undefined;
}

/** The rows in alphabetical order. A type and a value of one name share a row. */
export function reexportRows(reexports: readonly Reexport[], catalog: Catalog): ReexportRow[] {
  const distinct = groupBy(
    alphabetical(reexports, ({ name }) => name),
    ({ name, source }) => (name === "*" ? source : name),
  );
  return [...distinct.values()].map((group) =>
    rowOf(group.find(({ comment }) => comment) ?? group[0]!, catalog),
  );
}

/** The rows as one table, or as several with headings if there are many. */
export function reexportTables(
  rows: ReexportRow[],
  order: readonly string[] | undefined,
): [heading: string, rows: ReexportRow[]][] {
  return rows.length > MOST_IN_ONE_TABLE ? underHeadings(rows, order) : [["", rows]];
}

function rowOf(reexport: Reexport, catalog: Catalog): ReexportRow {
  const { name, source } = reexport;
  const target = catalog.get(source.target);
  return {
    ...reexport,
    target,
    home: source.origin?.from ?? (isDeclaration(target) ? catalog.moduleOf(target).name : source.text),
    originalName: isDeclaration(target) && target.name !== name ? target.name : undefined,
  };
}
