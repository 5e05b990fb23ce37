// Counts whole numbers exactly, in memory that does not grow with how many there are.

/** Values below this have a place in an array, and rarer large ones in a map. */
const DENSE = 4096;

/** Plain data. `bins` holds each value that occurred with its count, in order. */
export interface Distribution {
  readonly count: number;
  readonly mean: number;
  readonly p50: number;
  readonly p90: number;
  readonly p99: number;
  readonly max: number;
  readonly bins: readonly (readonly [value: number, count: number])[];
}

export class Histogram {
  private dense = new Float64Array(8);
  private readonly sparse = new Map<number, number>();

  add(value: number, count = 1): void {
    if (value < this.dense.length) this.dense[value] += count;
    else if (value >= DENSE) this.sparse.set(value, (this.sparse.get(value) ?? 0) + count);
    else {
      const grown = new Float64Array(2 ** (32 - Math.clz32(value)));
      grown.set(this.dense);
      grown[value] = count;
      this.dense = grown;
    }
  }

  /** A percentile is the least value that at least that share of the samples do not exceed. */
  distribution(): Distribution | undefined {
    const rare = [...this.sparse].sort(([a], [b]) => a - b);
    const bins = [...this.dense.entries(), ...rare].filter(([, times]) => times > 0);
    if (bins.length === 0) return undefined;
    const count = bins.reduce((sum, [, times]) => sum + times, 0);
    const percentile = (percent: number): number => {
      let seen = 0;
      for (const [value, times] of bins) {
        seen += times;
        if (seen * 100 >= percent * count) return value;
      }
      return bins[bins.length - 1][0];
    };
    const mean = bins.reduce((sum, [value, times]) => sum + value * times, 0) / count;
    const [p50, p90, p99, max] = [50, 90, 99, 100].map(percentile);
    return { count, mean, p50, p90, p99, max, bins };
  }
}
