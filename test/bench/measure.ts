export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints a Markdown table, ready for docs/performance.md. */
export function printTable(header: string[], rows: (string | number)[][]) {
  const cell = (value: string | number) => (typeof value === 'number' ? Number(value.toPrecision(3)) : value);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`);
  console.log();
}
