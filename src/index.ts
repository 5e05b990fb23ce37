// The library: `import { Sketch, load, save, check, simulate } from 'xmas-garland'`. See docs/library.md.
export type { Diagram, Part, Sheet, Wire } from './document/diagram.ts';
export { type Lead, Sketch } from './document/sketch.ts';
export { InputError } from './language/errors.ts';
export { type CheckOptions, check, type SimulateOptions, simulate } from './library/analyses.ts';
export { type LoadOptions, load, type SaveOptions, save } from './library/files.ts';
export type { CheckResult, SimulationResult } from './library/results.ts';
