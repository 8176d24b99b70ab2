import type { Coverage } from "./project.ts";

/** How much of some packages is documented. */
export interface Share {
  documented: number;
  total: number;
  /** Rounded down to a tenth, so that 100 means all. */
  percent: number;
}

export function shareOf(packages: readonly Coverage[]): Share {
  const total = packages.reduce((sum, each) => sum + each.total, 0);
  const documented = packages.reduce((sum, { missing }) => sum - missing.length, total);
  return { documented, total, percent: total === 0 ? 100 : Math.floor((1000 * documented) / total) / 10 };
}
