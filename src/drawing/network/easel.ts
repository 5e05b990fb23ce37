// Builds up a network's picture, layer by layer.
import { nodeName, type Topology } from '../../routing/topology.ts';
import { type Box, boundsOf, inflate } from '../geometry.ts';
import type { Ink, Mark, NetworkPicture, Stroke } from './marks.ts';
import { arrowOf, type Curve, discOf, type Plan, pathOf, planOf, shortened } from './plan.ts';

const FOCUS_MARGIN = 260;

export type Style = Pick<Stroke, 'dashed' | 'shows'> & { readonly width: number };

export class Easel {
  readonly plan: Plan;
  private readonly marks: Mark[] = [];
  private readonly legend: NetworkPicture['legend'][number][] = [];
  private focus?: Box;

  constructor(readonly topology: Topology) {
    this.plan = planOf(topology);
  }

  /** Every channel and node, plainly. */
  network(): void {
    const { channels } = this.topology;
    const having = (faulty: boolean): number[] =>
      channels.filter((c) => c.faulty === faulty).map(({ index }) => index);
    this.channels(having(false), 'faint', { width: 1.2 });
    this.channels(having(true), 'dead', { width: 1.2, dashed: true });
    if (having(true).length > 0) this.explain('dead', 'Dashed channels are faulty.');
    this.nodes();
  }

  private nodes(): void {
    for (const [node, centre] of this.plan.centres.entries()) {
      const name = nodeName(this.topology, node);
      const faulty = this.topology.faultyNodes.has(node);
      const disc = { d: discOf(centre, this.plan.radius), fill: 'paper', width: 1, node: name } as const;
      this.add({ ...disc, stroke: faulty ? 'dead' : 'muted', dashed: faulty });
    }
  }

  channels(channels: readonly number[], ink: Ink, style: Style): void {
    this.arrows(
      channels.map((channel) => this.plan.tracks[channel]),
      ink,
      style,
    );
  }

  arrows(tracks: readonly (readonly Curve[])[], ink: Ink, style: Style): void {
    if (tracks.length === 0) return;
    const size = 4 + 1.6 * style.width;
    this.add({ d: pathOf(tracks.map((track) => shortened(track, size - 1))), stroke: ink, ...style });
    this.add({ d: tracks.map((track) => arrowOf(track, size)).join(''), fill: ink });
  }

  /** One unbroken line along consecutive channels, with an arrow at its end. */
  path(channels: readonly number[], ink: Ink, style: Style): void {
    const tracks = channels.map((channel) => this.plan.tracks[channel]);
    const last = tracks.pop();
    if (!last) return;
    const size = 4 + 1.6 * style.width;
    this.add({ d: pathOf([...tracks, shortened(last, size - 1)], true), stroke: ink, ...style });
    this.add({ d: arrowOf(last, size), fill: ink });
  }

  ring(node: number, ink: Ink, layer = 0): void {
    this.add({
      d: discOf(this.plan.centres[node], this.plan.radius - 1 - 2.5 * layer),
      stroke: ink,
      width: 2.2,
    });
  }

  add(mark: Mark): void {
    this.marks.push(mark);
  }

  explain(ink: Ink, text: string): void {
    this.legend.push({ ink, text });
  }

  lookAt(nodes: readonly number[]): void {
    if (nodes.length > 0)
      this.focus = inflate(boundsOf(nodes.map((node) => this.plan.centres[node])), FOCUS_MARGIN);
  }

  finish(title: string): NetworkPicture {
    const { plan, topology, focus, legend } = this;
    if (topology.kind === 'torus')
      this.explain('faint', 'What leaves at one edge comes back at the opposite one.');
    const names = plan.centres.map((centre, node) => ({ ...centre, text: nodeName(topology, node) }));
    return { title, box: plan.box, focus, marks: [...this.marks, ...names], legend };
  }
}
