// Time travel: snapshots of a run, which thin out as it grows, so that any cycle is near one and memory stays flat.
import type { Simulation, Snapshot } from './simulation.ts';

const MAX_SNAPSHOTS = 256;

export class History {
  private snapshots: Snapshot[];
  private spacing = 64;
  /** Where the last visit was, since the next is often just after it. */
  private recent: Snapshot;

  constructor(private readonly simulation: Simulation) {
    this.snapshots = [simulation.start];
    this.recent = simulation.start;
  }

  /** Takes the simulation to the start of `cycle`. */
  visit(cycle: number): Snapshot {
    const { simulation } = this;
    const before = this.snapshots.findLast((snapshot) => snapshot.cycle <= cycle) ?? simulation.start;
    simulation.restore(this.recent.cycle <= cycle && this.recent.cycle > before.cycle ? this.recent : before);
    simulation.runTo(cycle);
    return this.remember();
  }

  /** Notes the cycle that the simulation is in now. */
  remember(): Snapshot {
    this.recent = this.simulation.snapshot();
    if (this.recent.cycle >= this.snapshots[this.snapshots.length - 1].cycle + this.spacing)
      this.snapshots.push(this.recent);
    if (this.snapshots.length > MAX_SNAPSHOTS) {
      this.snapshots = this.snapshots.filter((_, index) => index % 2 === 0);
      this.spacing = Math.ceil(this.recent.cycle / this.snapshots.length);
    }
    return this.recent;
  }

  forgetAfter(cycle: number): void {
    this.snapshots = this.snapshots.filter((snapshot) => snapshot.cycle <= cycle);
    if (this.recent.cycle > cycle) this.recent = this.simulation.start;
  }
}
