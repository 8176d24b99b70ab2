import type { Loaded } from "../program/session.ts";
import type { Framework } from "../reader/reader.ts";

/** Each has a sign in `program/survey.ts`. */
const FRAMEWORKS: Record<string, () => Promise<{ default: Framework }>> = {
  vue: () => import("./vue.ts"),
  svelte: () => import("./svelte.ts"),
  angular: () => import("./angular.ts"),
  "custom-element": () => import("./custom-elements.ts"),
  react: () => import("./react.ts"),
};

/** Loads the frameworks that a library shows signs of. */
export function loadFrameworks({ frameworks }: Loaded): Promise<Framework[]> {
  const wanted = Object.entries(FRAMEWORKS).filter(([name]) => frameworks.has(name));
  return Promise.all(wanted.map(async ([, load]) => (await load()).default));
}
