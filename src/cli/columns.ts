// Lays rows out as a table for the terminal: the first column to the left, the others to the right.

export function columns(rows: readonly (readonly (string | number)[])[]): string {
  const texts = rows.map((row) => row.map(String));
  const widths = texts[0].map((_, k) => texts.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  const line = (row: readonly string[]): string =>
    row.map((text, k) => (k === 0 ? text.padEnd(widths[k]) : text.padStart(widths[k]))).join('  ');
  return texts.map(line).join('\n');
}
