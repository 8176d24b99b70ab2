import type { Alert, Markup } from "../../model/text.ts";
import type { Translate } from "../../support/labels.ts";
import type { OutputFile } from "../doclet.ts";
import type { Destination, Markdown } from "./syntax.ts";

/** What a docs framework wants of its Markdown. Plain Markdown has no flavour. */
export interface Flavour {
  /** Where the file of a page goes: at its URL, in the folders of the sidebar, or beside all others. */
  files: "by-url" | "by-sidebar" | "flat";
  frontMatter(page: PageFacts, routes: Routes): object | undefined;
  /** The line that heads a page. It is empty if the framework shows the title by itself. */
  title(line: Markdown): Markdown;
  /** What follows a heading to give it an id. Without this, an element before the heading holds the id. */
  headingId?: (id: string) => string;
  /** The link from one page to another. */
  link(from: Route, to: Route): string;
  /** The link to a page that the site has of its own, given by its file's path from the output directory. */
  linkBeside(from: Route, file: string, routes: Routes): string;
  /** The link to any other file, given in the same way. */
  linkToFile(from: Route, file: string, routes: Routes): Destination;
  /** The link to a path that starts with a slash. */
  linkFromRoot(url: string, routes: Routes): Destination;
  /** How `:::` blocks are written. Without this, an alert is GitHub's. */
  containers?: Containers;
  hasFootnotes: boolean;
  sidebar(routes: Routes): OutputFile[];
}

export interface Containers {
  /** The block for each kind of alert. */
  alerts: Record<Alert, string>;
  /** Its other blocks, of those that some framework lacks. */
  others: readonly string[];
  /** What follows the colons. */
  opening: (name: string, title: Markdown) => string;
}

export interface Routes {
  sidebar: Item[];
  docsRoot: string;
  /** The path from the docs root to the output directory, with a closing slash unless it is empty. */
  prefix: string;
  t: Translate;
  of(page: string): Route;
}

export interface Route {
  /** From the output directory, without an extension. That of a package or a module ends in a slash. */
  url: string;
  file: string;
  /** Its first entry in the sidebar, if it has one. */
  item?: Item;
}

/** An entry of the sidebar. One without a route is a heading. */
export interface Item {
  name: string;
  route: Route | undefined;
  isDeprecated: boolean;
  /** Orders it among all entries. Names in a row share a rank and sort by the alphabet, so a new one rewrites no other. */
  rank: number;
  /** The folder of its children, if files are placed by the sidebar. */
  folder?: string;
  children: Item[];
}

export interface PageFacts {
  route: Route;
  title: string;
  description: string;
}

/** The blocks that one framework has and another lacks. Any other name is the site's own, and is passed on. */
const FOREIGN_NAMES = [
  "details",
  "code-group",
  "raw",
  "v-pre",
  "note",
  "info",
  "important",
  "warning",
  "caution",
];

/** The name of the block that an element is written as, if any. */
export function containerName(
  { container }: Markup,
  alert: Alert | undefined,
  { alerts, others }: Containers,
): string | undefined {
  const isOwn = container !== undefined && [...Object.values(alerts), ...others].includes(container);
  if (
    isOwn ||
    (container !== undefined && !FOREIGN_NAMES.includes(container) && /^[a-z][\w-]*$/.test(container))
  )
    return container;
  return alert && alerts[alert];
}
