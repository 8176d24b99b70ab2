/**
 * The bar's links that lead out of the site.
 * @module
 */
import type { Project } from "../../../model/project.ts";
import type { Options } from "../../../options/types.ts";

export type OutsideLink = [text: string, url: string];

/** The repository is what precedes `/blob/BRANCH/`, or Bitbucket's and Gitea's `/src/BRANCH/`, in a source's address. */
const REPOSITORY = /^https?:\/\/([^/]+)(?:\/[^/{]+){2,}?(?=(?:\/-)?\/(?:blob|src)\/[^/{]+\/)/i;
const HOST_NAMES = ["GitHub", "GitLab", "Bitbucket", "Codeberg"];

/** Those of `--nav-link`, and then the repository unless one of them leads there. */
export function outsideLinksOf(project: Project, { navLink = [] }: Options): OutsideLink[] {
  const repository = repositoryLink(project);
  const isGiven = navLink.some(
    ([, url]) => url.replace(/\/$/, "").toLowerCase() === repository?.[1].toLowerCase(),
  );
  return repository && !isGiven ? [...navLink, repository] : navLink;
}

/** A site whose libraries come from several repositories links to none. */
function repositoryLink({ libraries }: Project): OutsideLink | undefined {
  const matches = libraries
    .map(({ sourceUrl = "" }) => REPOSITORY.exec(sourceUrl))
    .filter((match) => match !== null);
  const [url, host = ""] = matches[0] ?? [];
  if (url === undefined || matches.some(([other]) => other !== url)) return undefined;
  const name = HOST_NAMES.find((each) => host.toLowerCase().startsWith(`${each.toLowerCase()}.`));
  return [name ?? "Repository", url];
}
