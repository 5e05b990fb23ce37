// A mean with its 95% confidence interval.

export interface Estimate {
  readonly mean: number;
  /** Half the width of the interval. One sample has none. */
  readonly margin?: number;
}

const NORMAL = 1.959964;
/** Student's t at 97.5% for 1 to 6 degrees of freedom. Beyond, the series below is right to three places. */
const STUDENT = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447];

export function estimate(samples: readonly number[]): Estimate | undefined {
  const { length } = samples;
  if (length === 0) return undefined;
  const mean = samples.reduce((a, b) => a + b) / length;
  if (length === 1) return { mean };
  const variance = samples.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / (length - 1);
  return { mean, margin: student(length - 1) * Math.sqrt(variance / length) };
}

function student(freedom: number): number {
  return (
    STUDENT[freedom - 1] ??
    NORMAL + 2.37227 / freedom + 2.8225 / freedom ** 2 + 2.5558 / freedom ** 3 + 1.59 / freedom ** 4
  );
}
