// Small models in other tools' formats.
import { strToU8, zipSync } from 'fflate';

export type Files = Readonly<Record<string, string | Uint8Array>>;

/** One of Workcraft's components. It writes to the components that `to` names, each on its next free input. */
export interface WorkcraftComponent {
  readonly name: string;
  readonly kind: string;
  readonly to?: readonly string[];
  readonly settings?: Readonly<Record<string, string | number>>;
  /** In quarters of a unit, so that Java's notation is short. */
  readonly at?: readonly [number, number];
  readonly orientation?: number;
}

const CLASSES = 'org.workcraft.plugins.xmas';

function properties(owner: string, settings: Readonly<Record<string, string | number>>): string {
  const lines = Object.entries(settings).map(
    ([name, value]) => `<property name="${name}" value="${value}"/>`,
  );
  return `<${owner}>${lines.join('')}</${owner}>`;
}

function transform([x, y]: readonly [number, number]): string {
  const double = (quarters: number): string =>
    `${quarters < 0 ? '-' : ''}0x${Math.abs(quarters).toString(16)}.0p-2`;
  const matrix = `0x1.0p0 0x0.0p0 0x0.0p0 0x1.0p0 ${double(x)} ${double(y)}`;
  return `<VisualTransformableNode><property matrix="${matrix}" name="transform"/></VisualTransformableNode>`;
}

/** The entries of a `.work` archive. */
export function workcraftEntries(
  components: readonly WorkcraftComponent[],
  descriptor = 'XmasDescriptor',
): Record<string, string> {
  const contacts = new Map(components.map(({ name }): [string, string[]] => [name, []]));
  const contact = (owner: string, IOType: string): string => {
    const known = contacts.get(owner) ?? [];
    const ref = `${owner}.${known.length}`;
    known.push(
      `<node class="${CLASSES}.XmasContact" ref="${ref}">${properties('XmasContact', { IOType })}</node>`,
    );
    return ref;
  };
  const connections = components.flatMap(({ name, to = [] }) =>
    to.map((reader) => {
      const ends = `first="${contact(name, 'OUTPUT')}" second="${contact(reader, 'INPUT')}"`;
      return `<node class="MathConnection" ref="${name}-${reader}"><MathConnection ${ends}/></node>`;
    }),
  );
  const math = components.map(({ name, kind, settings = {} }) => {
    const inside = properties(`${kind}Component`, settings) + contacts.get(name)?.join('');
    return `<node class="${CLASSES}.${kind}Component" ref="${name}">${inside}</node>`;
  });
  const visual = components.map(({ name, kind, at = [0, 0], orientation = 0 }) => {
    const inside =
      properties('VisualXmasComponent', { orientation: `ORIENTATION_${orientation}` }) + transform(at);
    return `<node class="${CLASSES}.Visual${kind}Component"><Visual${kind}Component ref="${name}"/>${inside}</node>`;
  });
  const model = (nodes: string[]): string => `<model>\n<root>\n${nodes.join('\n')}\n</root>\n</model>`;
  const entryNames = '<math entry-name="model.xml"/><visual entry-name="visualModel.xml"/>';
  return {
    meta: `<workcraft-meta><descriptor class="${CLASSES}.${descriptor}"/>${entryNames}</workcraft-meta>`,
    'model.xml': model([...math, ...connections]),
    'visualModel.xml': model(visual),
  };
}

export function zipped(entries: Files): Uint8Array {
  return zipSync(
    Object.fromEntries(
      Object.entries(entries).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
  );
}

/** A source, a row of queues called `${stem}0`, `${stem}1`, … and a sink, in each format. */
export function rowOfQueues(
  length: number,
  stem = 'q',
): Record<'.madl' | '.json' | '.wck' | '.work', string | Uint8Array> {
  const names = ['start', ...Array.from({ length }, (_, k) => `${stem}${k}`), 'end'];
  const kindOf = (k: number): string => (k === 0 ? 'Source' : k > length ? 'Sink' : 'Queue');
  const next = (k: number): string[] => names.slice(k + 1, k + 2);
  const queues = names.slice(1, -1).map((name, k) => `chan c${k + 1} := Queue(2, c${k})[${name}];`);
  const NETWORK = names.map((id, k) => ({
    id,
    type: kindOf(k).toLowerCase(),
    fields: [{ size: 2, init_types: 'dst < 4' }],
    outs: next(k).map((reader) => ({ id: reader, in_port: 0 })),
    pos: { x: 100 * (k % 1000), y: 100 * Math.floor(k / 1000), orientation: 0 },
  }));
  const shapes = NETWORK.map(({ id, pos }, k) => ({
    oldShapeID: k,
    type: kindOf(k),
    label: id,
    qSize: 2,
    posX: pos.x,
    posY: pos.y,
    functions: [k === 0 ? '{p in PacketDomain | p_dst < 2}' : ''],
  }));
  const connections = names.slice(1).map((_, k) => ({
    oldSourceDesignerShapeID: k,
    sourceConnectorName: 'Out1',
    oldSinkDesignerShapeID: k + 1,
    sinkConnectorName: 'In1',
  }));
  const components = names.map(
    (name, k): WorkcraftComponent => ({
      name,
      kind: kindOf(k),
      to: next(k),
      settings: { capacity: 2 },
      at: [10 * k, 0],
    }),
  );
  return {
    '.madl': ['const tok;', 'chan c0 := Source(tok)[start];', ...queues, `Sink(c${length})[end];`].join('\n'),
    '.json': JSON.stringify({ NETWORK }, null, 1),
    '.wck': JSON.stringify({ shapes, connections, packet_types: { dst: 4 } }, null, 1),
    '.work': zipped(workcraftEntries(components)),
  };
}

/** Uses most of MaDL. */
export const MADL_TOUR = `// A ring of two stops, with a process that answers requests.
param int SIZE = 2;
param int STOPS = 2;
const req; const rsp;
enum Kind {req; rsp};
struct Pkt {kind: Kind; dst: [0:0]};
union Msg {data: Pkt; idle: struct {}};
function reply(p: Pkt): Pkt { kind = rsp; dst = p.dst + 1 % STOPS; };
function wrap(p: Pkt): Msg { if (p.kind == rsp) data { p }; else idle {}; };
process Echo(chan i) => chan o {
  state free() { trans { Pkt p <- i; guard p.dst >= 0; next busy(p); }; };
  state busy(Pkt q) { trans { reply(q) -> o; next free(); }; };
};
macro Stop(int id, Pkt f(Pkt), chan i) => chan o {
  pred home(p: Pkt) { p.dst == id };
  chan here, on := Switch(Queue(SIZE, i)[inbox], home, otherwise);
  Sink(Function(wrap, Echo(here)));
  /* Local /* traffic */ joins the ring. */
  let o := Merge(on, Function(f, Source(Pkt)));
};
bus<STOPS> ring;
for (int k = 0; k < STOPS; k++) {
  if (k == 0) { let ring[k] := Stop(k, reply, ring[k - 1 % STOPS]); }
  else { let ring[k] := Stop(k, reply, Vars(ring[k - 1])); };
};
`;
