const TAB_STOP = 4;

/**
 * Gives a line of code its tabs back. In a list item marked turns leading tabs into spaces, which breaks a Makefile.
 * @param written the same line in the source, with the list's indentation before it
 */
export function restoreTabs(line: string, written = ""): string {
  const width = line.search(/[^ ]/);
  if (width <= 0 || !written.includes("\t") || !written.endsWith(line.slice(width))) return line;
  const columns = [0];
  for (const sign of written.slice(0, width - line.length)) {
    const column = columns.at(-1)!;
    columns.push(column + (sign === "\t" ? TAB_STOP - (column % TAB_STOP) : 1));
  }
  const start = columns.indexOf(columns.at(-1)! - width);
  return start < 0 ? line : written.slice(start);
}
