const MEGABYTE = 1024 * 1024;

/** Bounds far above real use, which keep the cost of odd input small. docs/limits.md lists them for users. */
export const LIMITS = {
  /** Bytes of a source, overview, README or configuration file. */
  textFile: 16 * MEGABYTE,
  /** Bytes of an `api.json`. The longest string that Node can make is about this long. */
  apiFile: 500 * MEGABYTE,
  /** Bytes of an image or a file in doc-files. */
  asset: 64 * MEGABYTE,
  /** Characters of one comment or README that are parsed; a longer one is shown as plain text. */
  comment: MEGABYTE,
  /** Depth of Markdown blocks and of HTML elements. */
  markupDepth: 50,
  /** Signs of emphasis in one paragraph of Markdown. */
  emphasisSigns: 5000,
  /** Lines that continue one list item, or that continue one quote without a `>`. */
  continuationLines: 5000,
  /** Characters that the Markdown parser may have to read again in one text. */
  rereading: 1_000_000_000,
  /** Empty cells in the Markdown tables of one text. */
  emptyCells: 100_000,
  /** Inline tags within one another; deeper ones are shown as written. */
  inlineTagDepth: 4,
  /** Characters of the reference in a link; a longer one names nothing. */
  reference: 1000,
  /** Depth of a type, and of a value whose type is inferred. */
  typeDepth: 100,
  /** Namespaces within one another. Each level lengthens every name below it. */
  namespaceDepth: 32,
  /** Characters of an inferred type. */
  inferredType: 1000,
  /** Characters of a summary. */
  summary: 600,
  /** Characters of a literal value, and of a decorator with its arguments. */
  value: 200,
  decorator: 100,
  /** Elements of an array, and depth of an expression, that still count as a literal value. */
  literalElements: 20,
  literalDepth: 10,
  /** Depth of the objects within a computed type or a value whose comments are looked for. */
  nestedObjects: 10,
  /** Characters of an example in which names are linked. */
  linkedExample: 20_000,
  /** Characters of a default value, or of a mixin's argument. */
  shortCode: 60,
  /** Fields of one type, and members without a comment of one value or computed type. */
  fields: 200,
  /** Properties that one type takes from one installed package, as an element's attributes are taken from React. */
  foreignFields: 30,
  /** Parameters with fields on one page. */
  tablesOnPage: 300,
  /** Types that one search within a type looks at. Schemas that hold each other have no end. */
  searchedTypes: 300,
  /** Depth of two types that are compared, and the pairs of types that one member may take. */
  comparedDepth: 16,
  comparedTypes: 20_000,
  /** Overloads, or arms of a union, that are tried in the place of one that has changed. */
  comparedCandidates: 20,
  /** Reasons that are shown for one change. */
  reasons: 12,
  /** Supertypes followed from one type, nearest first. */
  ancestors: 32,
  /** Names that the entry points of a library together list for their `export *`. */
  starredNames: 10_000,
  /** The same for each declaration of the library, where that gives more. */
  starredPerDeclaration: 5,
  /** Characters of code that are highlighted; longer code is shown plain. */
  highlight: MEGABYTE / 2,
  /** JSX or HTML tags in code that is highlighted. */
  highlightedTags: 1000,
  /** Characters of a formula or a diagram that is drawn; a longer one is shown as written. */
  drawing: 10_000,
  /** Arrows of a flowchart that is drawn, and lines of any other diagram. */
  diagramEdges: 150,
  /** Characters of the search index. A larger one is packed, and its summaries are loaded apart. */
  searchIndex: 8 * MEGABYTE,
  /** Bytes of output that a run holds in memory. The rest waits in a temporary file. */
  heldOutput: 64 * MEGABYTE,
  /** Bytes of another site's inventory. */
  inventory: 32 * MEGABYTE,
  /** Milliseconds to wait for an inventory. */
  inventoryTime: 10_000,
  /** Milliseconds to wait for another run to finish writing, and after which a silent one counts as killed. */
  lockWait: 300_000,
  lockSilence: 20_000,
  /** Milliseconds that one example may take, and that it may wait for a timer which has a result to check. */
  exampleTime: 5000,
  exampleTimers: 1500,
  /** Characters of the sources that are loaded anew for an example. Larger ones are loaded once. */
  freshModules: 2 * MEGABYTE,
  /** Milliseconds that one plugin may take. */
  pluginTime: 120_000,
} as const;
