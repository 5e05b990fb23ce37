// How long it takes to route a sheet, to follow a drag on it, and to lay it out.
import { layOut } from '../../src/drawing/layout/layout.ts';
import { Drafter } from '../../src/drawing/sheet.ts';
import { wovenDiagram } from '../../testing/woven-sheet.ts';
import { type Suite, table } from '../suite.ts';

const FRAMES = 200;
const ROWS = 10;

async function cpuMilliseconds(work: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const drawing: Suite = async () => {
  const row = table('Drawing, in milliseconds of CPU time', [
    'Parts',
    'Wires',
    'First routing',
    'A drag frame',
    'Layout',
  ]);
  for (const count of [50, 500, 2000]) {
    let draws = 0;
    const diagram = wovenDiagram(count / ROWS, ROWS, (choices) => ((draws++ * 7919) % 101) % choices);
    const [sheet] = diagram.sheets;
    const drafter = new Drafter();
    const first = await cpuMilliseconds(() => drafter.draw(sheet, diagram));
    const dragged = sheet.parts[count / 2];
    const drag = await cpuMilliseconds(() => {
      for (let frame = 0; frame < FRAMES; frame++) {
        const moved = { ...dragged, x: dragged.x + 10 * (frame % 30), y: dragged.y + 10 * (frame % 17) };
        drafter.draw(
          { ...sheet, parts: sheet.parts.map((part) => (part === dragged ? moved : part)) },
          diagram,
        );
      }
    });
    const layout = await cpuMilliseconds(() =>
      layOut(diagram, { report: () => {}, breathe: async () => {} }),
    );
    row(count, sheet.wires.length, Math.round(first), (drag / FRAMES).toFixed(1), Math.round(layout));
  }
};

export default drawing;
