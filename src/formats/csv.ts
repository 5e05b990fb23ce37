// Writes CSV (RFC 4180) that a spreadsheet shows as it is, and never runs.

export type CsvCell = string | number | undefined;

export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** Text that looks like a formula gets an apostrophe, and so does text that has one, to stay distinct. */
export function csvCell(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = /^(?:\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|['\t\r\n])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
