// A table of results, whose rows can point at the diagram.
import { type ReactNode, useState } from 'react';
import type { Place } from '../../document/diagram.ts';
import { lighting } from '../state/highlights.ts';
import { reveal } from '../state/view.ts';
import { Button } from './button.tsx';

const ROWS_AT_ONCE = 200;

export interface Column<Row> {
  readonly title: string;
  /** Aligned to the right. */
  readonly numeric?: boolean;
  cell(row: Row): ReactNode;
}

export interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** A row lights these up when it is pointed at, and its first cell becomes a button that goes there. */
  placesOf?(row: Row): readonly Place[];
}

export function Table<Row>({ label, columns, rows, placesOf }: TableProps<Row>): ReactNode {
  const [limit, setLimit] = useState(ROWS_AT_ONCE);
  const line = (row: Row, index: number): ReactNode => {
    const places = placesOf?.(row);
    return (
      <tr key={index} {...(places && lighting(places))}>
        {columns.map((column) => (
          <td key={column.title} className={column.numeric ? 'numeric' : undefined}>
            {places && column === columns[0] ? (
              <button type="button" className="link" onClick={() => reveal(places)}>
                {column.cell(row)}
              </button>
            ) : (
              column.cell(row)
            )}
          </td>
        ))}
      </tr>
    );
  };
  return (
    <>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, numeric }) => (
              <th key={title} scope="col" className={numeric ? 'numeric' : undefined}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{rows.slice(0, limit).map(line)}</tbody>
      </table>
      {rows.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(limit * 4)}>
          Show more ({rows.length - limit} left)
        </Button>
      )}
    </>
  );
}
