/** Makes text safe in HTML and XML, between tags and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

export const VOID_TAGS: ReadonlySet<string> = new Set(["br", "wbr", "hr", "img", "col"]);

/** An opening tag with its attributes escaped. */
export function openTag(tag: string, attributes: Record<string, string | undefined> = {}): string {
  let html = `<${tag}`;
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) html += ` ${name}="${escapeHtml(value)}"`;
  return `${html}>`;
}
