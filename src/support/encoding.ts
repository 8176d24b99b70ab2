/** Java's names for encodings, such as `Cp1252` and `UTF8`, are mostly the web's too. */
export function encodingLabel(name: string): string {
  return name
    .trim()
    .replace(/^iso8859_/i, "iso-8859-")
    .replace(/^(?:sjis|ms932|cp932)$/i, "shift_jis")
    .replace(/^mac-?roman$/i, "macintosh")
    .replace(/^euc_/i, "euc-");
}

export function isEncoding(name: string): boolean {
  try {
    return new TextDecoder(encodingLabel(name)).encoding !== "";
  } catch {
    return false;
  }
}
