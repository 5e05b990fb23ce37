// Draws a router: a row for each input with its queue and switch, and a merge for each output.
import type { Lead, Sketch } from '../../document/sketch.ts';
import { append } from '../../language/multimap.ts';
import type { Case, RouterPlan } from './router-plan.ts';
import type { Wording } from './wording.ts';

export const CREDIT_IN = 'credit in';
export const CREDIT_OUT = 'credit out';

const CONSUMED = 'consumed';
const COLUMN = 160;
const ROW = 40;

/** Merges any number of leads, where one needs no merge. */
export function gather(sketch: Sketch, leads: readonly Lead[], x: number, y: number): Lead {
  return leads.length === 1
    ? leads[0]
    : sketch.add({ kind: 'merge', inputs: leads.length, x, y }, ...leads)[0];
}

/** Offers a lead's packets to any number of takers. */
export function scatter(sketch: Sketch, lead: Lead, outputs: number, x: number, y: number): Lead[] {
  return outputs === 1 ? [lead] : sketch.add({ kind: 'balancer', outputs, x, y }, lead);
}

export class RouterSheet {
  /** What goes to each output, or to be consumed. */
  private readonly bound = new Map<string, Lead[]>();
  private bottom = 0;
  private right = 0;

  constructor(
    private readonly sketch: Sketch,
    private readonly wording: Wording,
    private readonly hasCredits: boolean,
  ) {}

  draw({ injection, inputs, outputs }: RouterPlan): void {
    const { sketch, wording } = this;
    sketch.sheet.parameters.push({ name: wording.id, value: 0 });
    for (const input of inputs) {
      const y = this.newRow(input.cases);
      const [arriving] = sketch.add({ kind: 'input', id: input.id, side: input.side, x: 0, y });
      const name = input.id.replace('going ', '');
      const [stored] = sketch.add({ kind: 'queue', name, size: wording.capacity, x: COLUMN, y }, arriving);
      this.dispatch(stored, input.cases, 2 * COLUMN, y);
    }
    if (injection.length > 0) this.inject(injection);

    const x = this.right + COLUMN + ROW * Math.ceil([...this.bound.values()].flat().length / 4);
    const pitch = ROW * Math.max(3, Math.round(this.bottom / ROW / this.bound.size));
    for (const [k, output] of outputs.entries()) {
      const y = (k + 0.5) * pitch;
      sketch.add(
        { kind: 'output', ...output, x: x + COLUMN, y },
        gather(sketch, this.bound.get(output.id) ?? [], x, y),
      );
    }
    this.consume(x, (outputs.length + 0.5) * pitch);
  }

  private inject(cases: readonly Case[]): void {
    const y = this.newRow(cases);
    let [sent] = this.sketch.add({ kind: 'source', name: 'send', ...this.wording.source, x: 0, y });
    if (this.hasCredits) {
      const [credit] = this.sketch.add({ kind: 'input', id: CREDIT_IN, x: 0, y: y + 2 * ROW });
      [sent] = this.sketch.add({ kind: 'join', x: COLUMN, y }, sent, credit);
    }
    this.dispatch(sent, cases, 2 * COLUMN, y);
  }

  private consume(x: number, y: number): void {
    const leads = this.bound.get(CONSUMED);
    if (!leads) return;
    const { sketch } = this;
    let consumed = gather(sketch, leads, x, y);
    if (this.hasCredits) {
      const [packet, credit] = sketch.add(
        { kind: 'fork', outputs: ['p', 'token'], x: x + COLUMN / 2, y },
        consumed,
      );
      sketch.add({ kind: 'output', id: CREDIT_OUT, x: x + COLUMN, y: y + 2 * ROW }, credit);
      consumed = packet;
    }
    sketch.add({ kind: 'sink', name: 'receive', x: x + COLUMN, y }, consumed);
  }

  private newRow(cases: readonly Case[]): number {
    const height = ROW * Math.max(4, rowsOf(cases) + 2);
    this.bottom += height;
    return this.bottom - height / 2;
  }

  private dispatch(lead: Lead, cases: readonly Case[], x: number, y: number): void {
    const { sketch } = this;
    const conditions = cases.map(({ condition }, k) => (k === cases.length - 1 ? 'true' : condition));
    const leads = cases.length === 1 ? [lead] : sketch.add({ kind: 'switch', conditions, x, y }, lead);
    let top = y - (ROW * rowsOf(cases)) / 2;
    for (const [k, taken] of cases.entries()) {
      const height = ROW * rowsOf([taken]);
      this.act(leads[k], taken, x + 1.5 * COLUMN, top + height / 2);
      top += height;
    }
  }

  private act(lead: Lead, taken: Case, x: number, y: number): void {
    const { sketch, wording, bound } = this;
    this.right = Math.max(this.right, x);
    if (taken.action === 'consume') append(bound, CONSUMED, lead);
    else if (taken.action === 'answer') {
      const [answer] = sketch.add({ kind: 'function', expression: wording.answer, x, y }, lead);
      this.dispatch(answer, taken.cases, x + COLUMN, y);
    } else {
      const leads = scatter(sketch, lead, taken.outputs.length, x, y);
      for (const [k, output] of taken.outputs.entries()) append(bound, output, leads[k]);
    }
  }
}

function rowsOf(cases: readonly Case[]): number {
  const rows = cases.map((taken) => {
    if (taken.action === 'answer') return rowsOf(taken.cases) + 1;
    return taken.action === 'forward' ? taken.outputs.length : 1;
  });
  return rows.reduce((a, b) => a + b, 0);
}
