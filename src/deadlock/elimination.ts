// Sparse linear algebra in exact integers.

/** The non-zero entries, by index. */
export type Vector = Map<number, bigint>;

/** A basis of the vectors over `indices` that are orthogonal to every constraint. */
export function kernel(indices: readonly number[], constraints: Iterable<Vector>): Vector[] {
  const basis = new Basis(indices.map((index) => new Map([[index, 1n]])));
  for (const constraint of constraints) {
    const products = new Map<Vector, bigint>();
    for (const [index, weight] of constraint) {
      for (const vector of basis.having(index)) {
        products.set(vector, (products.get(vector) ?? 0n) + weight * (vector.get(index) ?? 0n));
      }
    }
    const offending = [...products].filter(([, product]) => product !== 0n);
    if (offending.length === 0) continue;
    // The shortest pivot keeps the others sparse.
    const [pivot, pivotProduct] = offending.reduce((a, b) => (b[0].size < a[0].size ? b : a));
    basis.remove(pivot);
    for (const [vector, product] of offending)
      if (vector !== pivot) basis.combine(vector, pivotProduct, pivot, -product);
  }
  basis.shorten();
  return [...basis.vectors];
}

const MAX_SHORTENING_WORK = 2_000_000;

class Basis {
  readonly vectors: Set<Vector>;
  private readonly byIndex = new Map<number, Set<Vector>>();

  constructor(vectors: Vector[]) {
    this.vectors = new Set(vectors);
    for (const vector of vectors) for (const index of vector.keys()) this.having(index).add(vector);
  }

  having(index: number): Set<Vector> {
    const vectors = this.byIndex.get(index) ?? new Set();
    this.byIndex.set(index, vectors);
    return vectors;
  }

  remove(vector: Vector): void {
    this.vectors.delete(vector);
    for (const index of vector.keys()) this.having(index).delete(vector);
  }

  /** Replaces `vector` by a multiple of `scale · vector + factor · other`. */
  combine(vector: Vector, scale: bigint, other: Vector, factor: bigint): void {
    const divisor = gcd(scale, factor) * (scale < 0n ? -1n : 1n);
    const [own, added] = [scale / divisor, factor / divisor];
    if (own !== 1n) for (const [index, value] of vector) vector.set(index, value * own);
    for (const [index, value] of other) {
      const total = (vector.get(index) ?? 0n) + value * added;
      if (total === 0n) {
        vector.delete(index);
        this.having(index).delete(vector);
      } else {
        vector.set(index, total);
        this.having(index).add(vector);
      }
    }
  }

  /** Subtracts vectors from each other while that cancels more entries than it adds: short ones read better. */
  shorten(): void {
    const waiting = new Set(this.vectors);
    let work = 0;
    for (const other of waiting) {
      waiting.delete(other);
      for (const vector of new Set([...other.keys()].flatMap((index) => [...this.having(index)]))) {
        work += other.size;
        const index = vector === other ? undefined : cancellingIndex(vector, other);
        if (index === undefined) continue;
        this.combine(vector, other.get(index) ?? 1n, other, -(vector.get(index) ?? 0n));
        waiting.add(vector);
      }
      if (work > MAX_SHORTENING_WORK) break;
    }
    for (const vector of this.vectors) {
      const divisor = [...vector.values()].reduce(gcd, 0n);
      for (const [index, value] of vector) vector.set(index, value / divisor);
    }
  }
}

/** An index such that cancelling it with `other` makes `vector` shorter. */
function cancellingIndex(vector: Vector, other: Vector): number | undefined {
  const byRatio = new Map<number, { index: number; count: number }>();
  let added = 0;
  for (const [index, value] of other) {
    const own = vector.get(index);
    if (own === undefined) added++;
    else {
      const ratio = Number(own) / Number(value);
      byRatio.set(ratio, { index, count: (byRatio.get(ratio)?.count ?? 0) + 1 });
    }
  }
  return [...byRatio.values()].find(({ count }) => count > added)?.index;
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b);
}
