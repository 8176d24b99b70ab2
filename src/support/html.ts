const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Makes text safe in HTML and XML, between tags and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ENTITIES[character]!) : text;
}

export const VOID_TAGS: ReadonlySet<string> = new Set(["br", "wbr", "hr", "img", "col"]);

/** An opening tag with its attributes escaped. */
export function openTag(tag: string, attributes: Record<string, string | undefined> = {}): string {
  let html = `<${tag}`;
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) html += ` ${name}="${escapeHtml(value)}"`;
  return `${html}>`;
}
