const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ...(
    "b i em strong code kbd samp var sub sup s del ins u small mark cite q dfn abbr span br wbr hr " +
    "blockquote pre ul li dl dt dd table caption colgroup thead tbody tfoot tr summary figure figcaption " +
    "ruby rt rp bdi"
  )
    .split(" ")
    .map((tag): [string, string[]] => [tag, []]),
  ...["p", "div", "h1", "h2", "h3", "h4", "h5", "h6"].map((tag): [string, string[]] => [tag, ["align"]]),
  ["a", ["href", "name"]],
  ["img", ["src", "alt", "width", "height"]],
  ["ol", ["start", "type", "reversed"]],
  ["col", ["span"]],
  ["td", ["colspan", "rowspan", "align"]],
  ["th", ["colspan", "rowspan", "align", "scope"]],
  ["details", ["open"]],
]);
const GLOBAL_ATTRIBUTES = ["id", "title", "lang", "dir"];

/** Whether an element, or one attribute of it, may reach a page. */
export function isAllowedHtml(tag: string, attribute?: string): boolean {
  const own = ATTRIBUTES.get(tag);
  return (
    own !== undefined &&
    (attribute === undefined || own.includes(attribute) || GLOBAL_ATTRIBUTES.includes(attribute))
  );
}

const SCHEMES = ["http", "https", "mailto", "tel", "ftp"];

/** Whether a link with this URL scheme, given without its colon, may reach a page. None of them can run code. */
export function isAllowedScheme(scheme: string): boolean {
  return SCHEMES.includes(scheme.toLowerCase());
}
