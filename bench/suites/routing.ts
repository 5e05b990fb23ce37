// The network checks at the sizes of the literature, each as a whole run of the command line.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { garland, type Measurement, met, type Suite, table } from '../suite.ts';

const MAX_MEGABYTES = 2048;
const FREE = 'deadlock-free';

interface Row {
  /** Topology, size, routing and switching, then any flags. */
  readonly network: string;
  readonly verdict: string;
  readonly worms?: number;
  /** On other hardware. */
  readonly published?: string;
  /** Seconds. */
  readonly target?: number;
}

const NETWORKS: readonly Row[] = [
  { network: 'mesh 65x65 xy wormhole', verdict: FREE, published: '0.31 s', target: 5 },
  { network: 'mesh 45x45 shortest-xy wormhole', verdict: FREE, published: '110 s', target: 10 },
  { network: 'torus 7x7 clue wormhole', verdict: 'deadlock', worms: 4, published: '3 s', target: 5 },
  { network: 'torus 12x12 clue wormhole', verdict: 'deadlock', worms: 4, published: '9 h', target: 60 },
  { network: 'torus 11x11 clue wormhole', verdict: 'deadlock', worms: 4, published: '4 min' },
  { network: 'torus 6x6 clue wormhole', verdict: FREE },
  { network: 'torus 12x12 clue packet', verdict: FREE },
  { network: 'torus 13x13 wormhole-clue wormhole', verdict: FREE, published: '4 s' },
  { network: 'mesh 65x65 west-first wormhole', verdict: FREE, published: '1.49 s' },
  { network: 'mesh 65x65 shortest wormhole', verdict: 'deadlock', published: '0.87 s' },
  { network: 'mesh 70x70 xy wormhole', verdict: FREE, published: '1,625 s' },
  { network: 'mesh 55x55 shortest wormhole', verdict: 'deadlock', published: '1,343 s' },
  { network: 'mesh 16x16 shortest-xy wormhole', verdict: FREE, published: '19.7 s' },
  { network: 'torus 32x32 dimension-order wormhole', verdict: 'deadlock' },
  { network: 'torus 32x32 dateline wormhole', verdict: FREE },
  { network: 'spidergon 8 across-first wormhole', verdict: 'deadlock' },
  { network: 'spidergon 32 across-first packet --credits 63', verdict: FREE, published: '193 s, as xMAS' },
  { network: 'spidergon 32 across-first packet --credits 64', verdict: 'deadlock' },
  { network: 'mesh 10x10 wireless-nepa wormhole --param delta=8', verdict: 'deadlock' },
  { network: 'mesh 10x10 wireless-nepa wormhole --param delta=9', verdict: FREE },
  { network: 'mesh 16x16 xy packet --masters left-right', verdict: FREE },
  { network: 'mesh 16x16 xy packet --masters even-odd', verdict: 'deadlock' },
];

const FABRICS: readonly Row[] = [
  { network: 'mesh 16x16 xy packet --masters left-right', verdict: FREE, published: '1.5 s', target: 15 },
  {
    network: 'mesh 16x16 xy packet --masters even-odd',
    verdict: 'deadlock',
    published: '2 s, a candidate',
    target: 15,
  },
];

function noc({ network }: Row, ...more: string[]): Measurement {
  const [topology, size, routing, switching, ...flags] = network.split(' ');
  return garland(
    'noc',
    '--topology',
    topology,
    '--size',
    size,
    '--routing',
    routing,
    '--switching',
    switching,
    ...flags,
    ...more,
  );
}

function report(title: string, rows: readonly Row[], measure: (row: Row) => Measurement): void {
  const print = table(title, ['Network', 'Verdict', 'Seconds', 'MB', 'Published', 'Target']);
  for (const row of rows) {
    const { results, seconds, megabytes } = measure(row);
    const { verdict = 'error', worms } = (results[0] ?? {}) as { verdict?: string; worms?: unknown[] };
    const right = verdict === row.verdict && (!row.worms || worms?.length === row.worms);
    const found = `${verdict}${worms ? ` (${worms.length})` : ''}${right ? '' : ', NOT AS EXPECTED'}`;
    const target = row.target
      ? `${row.target} s: ${met(right && seconds <= row.target && megabytes <= MAX_MEGABYTES)}`
      : '';
    print(row.network, found, seconds, megabytes, row.published ?? '', target);
  }
}

const routing: Suite = async () => {
  report('garland noc', NETWORKS, noc);
  const folder = mkdtempSync(join(tmpdir(), 'garland-'));
  const file = join(folder, 'fabric.xmas.json');
  try {
    report('garland check, on the diagram that garland noc --out writes', FABRICS, (row) => {
      noc(row, '--out', file);
      return garland('check', file, '--timeout', '120');
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default routing;
