/**
 * The data of each template. Users' templates depend on these names; docs/templates.md lists them.
 * @module
 */

/** Finished, safe markup, for `{{{triple braces}}}`. Every other string is plain text. */
export type Html = string;

export interface LinkView {
  text: string;
  href: string | undefined;
}

export interface LayoutView {
  title: string;
  description: string;
  canonical: string | undefined;
  /** The relative URL of the top of the site: empty, or ending in `/`. */
  root: string;
  /** This page's path from the top of the site. */
  path: string;
  /** Set with `--versioned`. */
  version: string | undefined;
  siteName: string;
  stylesheets: string[];
  /** Those of `--add-script`. */
  scripts: { src: string; isModule: boolean }[];
  favicon: string;
  logo: string | undefined;
  navigation: (LinkView & { current: boolean; outside: boolean })[];
  breadcrumbs: LinkView[];
  header: Html;
  top: Html;
  bottom: Html;
  content: Html;
}

/** A parameter, a field, or one tag of a section. */
export interface EntryView {
  name: Html;
  type: Html;
  optional: boolean;
  default: string;
  body: Html;
  fields: EntryView[];
  /** What the fields are, such as `Properties` or `Values`. */
  fieldsTitle: string;
  /** Whether there are so many fields that they start folded. */
  folded: boolean;
  /** Whether the fields say enough to fill a table. */
  tabular: boolean;
  /** Set if a later entry links to these fields. */
  fieldsId?: string;
  /** Set if the page has shown the same fields already. */
  fieldsHref?: string;
  /** Set for a field that readers can hide. */
  isDeprecated?: boolean;
}

export interface SectionView {
  /** The tag's name, such as `param`. */
  tag: string;
  title: string;
  entries: EntryView[];
}

export interface DocView {
  deprecated: { reason: Html } | undefined;
  inheritedFrom: Html;
  description: Html;
  sections: SectionView[];
}

export interface RelationView {
  title: string;
  links: Html[];
  folded: boolean;
}

export interface OverloadView {
  id: string | undefined;
  code: Html;
  doc: DocView | undefined;
  isDeprecated: boolean;
}

export interface DetailView {
  id: string;
  name: string;
  kind: string;
  badges: string[];
  /** The words by which a reader can hide it, such as `protected`. */
  marks: string[];
  source: string | undefined;
  imports: string[];
  /** What to write in markup, for a component. */
  usage: string;
  /** The declaration, or its only signature. It is empty for a function with several overloads. */
  code: Html;
  overloads: OverloadView[];
  /** The link to the first overload, if that has an id. */
  overloadsHref: string;
  /** Whether `code` is a long type that says less than the overloads, and so follows them. */
  codeLast: boolean;
  /** The overload to show above that text, if the text comes before them all. */
  usualCall: Html;
  /** The text that holds for every overload. */
  doc: DocView | undefined;
  /** Whether that text comes before the overloads, which would otherwise bury it. */
  docFirst: boolean;
  /** Whether some overload has a text of its own. */
  overloadsDiffer: boolean;
  relations: RelationView[];
  members: DetailView[];
  /** The level of its heading. */
  level: number;
}

export interface RowView {
  name: Html;
  /** Says where the entity is, when its name alone does not tell. */
  note: string;
  badges: string[];
  marks: string[];
  summary: Html;
}

export interface TableView {
  category: string;
  id: string;
  /** What the page's comment says of the category. */
  description: Html;
  rows: RowView[];
  /** Whether no row has a summary, so that a list does better than a table. */
  namesOnly: boolean;
}

export interface SummaryView {
  id: string;
  title: string;
  /** The heading of the first column. */
  column: string;
  tables: TableView[];
  /** Whether it is of little interest, and starts folded. */
  folded?: boolean;
}

export interface DetailsView {
  id: string;
  /** Empty on the page of a module with one declaration. */
  title: string;
  members: DetailView[];
}

/** `overview.hbs` and `package.hbs`. */
export interface PackageView {
  title: Html;
  kind: string;
  badges: string[];
  /** Links to the guides, and to the tables when a long text comes before them. */
  contents: LinkView[];
  doc: DocView | undefined;
  summaries: SummaryView[];
  notice: string;
}

export interface ModuleView {
  name: string;
  kind: string;
  badges: string[];
  source: string | undefined;
  imports: string[];
  doc: DocView | undefined;
  summaries: SummaryView[];
  details: DetailsView[];
}

export interface TypeView extends ModuleView {
  usage: string;
  code: Html;
  /** Whether it cannot be imported at all. */
  unexported: boolean;
  /** Whether it can be imported only by the path of its file. */
  deepImport: boolean;
  diagram: DiagramView | undefined;
  relations: RelationView[];
  inherited: { from: Html; links: Html[]; folded: boolean }[];
  uses: RelationView[];
}

/** `declaration.hbs`: a function, constant or type alias of a large module. */
export interface DeclarationView extends ModuleView {
  /** Its text, without its members. It is absent if a type and a value share the page, and are both among the details. */
  detail: DetailView | undefined;
  /** The comment of a namespace of its name, whose members are listed with its own. */
  doc: DocView | undefined;
}

export interface DiagramView {
  width: number;
  height: number;
  edges: { path: string; dashed: boolean }[];
  boxes: (LinkView & {
    x: number;
    y: number;
    width: number;
    middle: number;
    baseline: number;
    current: boolean;
  })[];
}

/** `list.hbs`: all types, the index, deprecated, new, constant values. */
export interface ListView {
  /** Whether readers can hide rows here. */
  canHide?: boolean;
  title: string;
  contents: LinkView[];
  summaries: SummaryView[];
}

export interface TreeNodeView {
  name: Html;
  note: Html;
  children: TreeNodeView[];
}

export interface TreeView {
  trees: { id: string; title: string; nodes: TreeNodeView[] }[];
}

export interface SourceView {
  path: string;
  lines: number[];
  code: Html;
}

export interface CoverageView {
  documented: number;
  total: number;
  percent: number;
  packages: (LinkView & { documented: number; total: number; percent: number })[];
  missing: RelationView[];
}

export interface ChangeView {
  name: Html;
  /** Its entry points, if the library has several. */
  from: string;
  badges: string[];
  reasons: string[];
  /** The same, with the links of a deprecation. */
  explanation: Html;
  before: Html;
  after: Html;
}

export interface ChangesView {
  releases: {
    id: string;
    title: string;
    tally: string;
    groups: { id: string; title: string; changes: ChangeView[] }[];
  }[];
}

/** A page that leads to the latest version. */
export interface RedirectView {
  href: string;
  version: string;
  script: string;
  icon: string;
}

export interface HelpView {
  pages: (LinkView & { description: string })[];
}

export interface NotFoundView {
  /** The URL of the overview. */
  overview: string;
}

export interface BadgeView {
  percent: number;
  color: string;
}

export interface GuideView {
  title: string;
  text: Html;
  previous: LinkView | undefined;
  next: LinkView | undefined;
  hasNeighbours: boolean;
}

/** Each page's template, and its data. */
export interface Views {
  layout: LayoutView;
  overview: PackageView;
  package: PackageView;
  module: ModuleView;
  type: TypeView;
  declaration: DeclarationView;
  list: ListView;
  guide: GuideView;
  tree: TreeView;
  source: SourceView;
  coverage: CoverageView;
  changes: ChangesView;
  redirect: RedirectView;
  help: HelpView;
  "not-found": NotFoundView;
  "coverage-badge": BadgeView;
  doc: DocView;
}
