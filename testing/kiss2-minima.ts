// The states of fifteen LGSynth91 machines, before and after exact minimisation. A separate SAT model derived them.

export const KISS2_MINIMA: Readonly<Record<string, readonly [before: number, after: number]>> = {
  bbara: [10, 7],
  bbsse: [16, 13],
  beecount: [7, 4],
  donfile: [24, 1],
  ex1: [20, 18],
  ex2: [19, 5],
  ex3: [10, 4],
  ex5: [9, 3],
  ex7: [10, 3],
  lion9: [9, 4],
  mark1: [15, 12],
  opus: [10, 9],
  s27: [6, 5],
  tbk: [32, 16],
  train11: [11, 4],
};
