import { describe, expect, it } from 'vitest';
import { corpusFiles, openCorpusFile } from '../../../testing/opening.ts';
import { hasCorpus } from '../../../testing/outside.ts';
import { messageOf } from '../../language/errors.ts';
import { netlistOf } from '../../netlist/elaborate.ts';

/** Each with what is wrong in the file. */
const INVALID: Record<string, string> = {
  // The width of a field names a parameter that no file declares.
  'SDNoC/RingStation': '4:13: There is no integer "NUM_NODES"',
  // The routers are written out one by one, and then again in a loop.
  'deterministicBubble/deterministicBubble_v00': '278:29: The channel "srcs[0]" already has a reader',
  // A condition lacks its "guard".
  'freek_example_decoupling/mi_simple': '65:12: Expected "->"',
  // A struct is declared inside a process.
  matchProcess: '6:2: Expected "state"',
  // A read breaks off in "else if ;".
  'mesh_xy/mesh_xy_simple_mi_DLF_tmp': '192:25: Expected a value',
  // Nothing follows "=>", in both.
  'peh_dally_2001/peh_dally_2001_v00': '35:29: Expected "chan" or "bus"',
  prodcon_v02: '75:34: Expected "chan" or "bus"',
  // A macro's argument is a "param" with a default.
  'reorder_buffer/foo': '6:27: Expected "chan" or "bus"',
  // A state that holds a struct is given a bare integer.
  'simpleTests/processControlWithVar': 'The variable would be 0, which is outside its type',
  // "MultiMatch(f,)".
  'simpleTests/tn_0016': '15:14: Expected a value',
  // A function has no result type.
  'spidergon/bcSpidergon_bcrouter': '30:37: Expected ":"',
  // A field is named without its packet, in both.
  'spidergon/ccsx': '16:5: There is no variable, integer or constant "numACR"',
  'spidergon/spSpidergonx': '20:5: There is no variable, integer or constant "numACR"',
  // A node and a sink both read the local port.
  'spidergon/spSpidergon_caches_todaes': '160:9: The channel "allOUTS[0]" already has a reader',
  // The struct was renamed, and its uses were not.
  'spidergon/spSpidergon_wi_todaes': '107:42: There is no type "SPRouter8pkt"',
  // The output of a join goes nowhere.
  tn_empty_queue_guard: '30:1: "CtrlJoin" has 1 output, but drives 0',
};

/** Its 50 × 50 routers would take most of this test's time. */
const SMALLER = { 'complex_systems_examples/network_xy': { X: 3, Y: 3 } } as Record<
  string,
  Record<string, number>
>;

/** Larger copies of designs that are elaborated at a smaller size. They are only opened. */
const REPEATS = /pc_top_([3-9]|\d\d)_|go_no_go_top_[3-9]/;

describe.skipIf(!hasCorpus)('the MaDL corpus', () => {
  it('opens and elaborates, but for its libraries and the files that are invalid', async () => {
    const refused: Record<string, string> = {};
    let [networks, libraries] = [0, 0];
    for (const file of corpusFiles('madl', /\.madl$/)) {
      const name = file.slice('madl/'.length, -'.madl'.length);
      try {
        const { diagram } = await openCorpusFile(file, SMALLER[name]);
        if (!REPEATS.test(name)) netlistOf(diagram);
        networks++;
      } catch (error) {
        if (messageOf(error).includes('there is no network')) libraries++;
        else refused[name] = messageOf(error);
      }
    }
    const reasons = Object.entries(INVALID).map(([name, reason]) => [name, expect.stringContaining(reason)]);
    expect(refused).toEqual(Object.fromEntries(reasons));
    expect({ networks, libraries }).toEqual({ networks: 243, libraries: 89 });
  });

  it('opens an 8 × 8 mesh as routers on nine sheets', async () => {
    const { diagram } = await openCorpusFile('madl/mesh_xy/mesh_xy.madl', {
      XDIM: 8,
      YDIM: 8,
      XBITS: 3,
      YBITS: 3,
    });
    const routers = diagram.sheets[0].parts.flatMap((part) =>
      part.kind === 'subcircuit' && part.sheet.startsWith('XYRouter') ? [part.sheet] : [],
    );
    expect([routers.length, new Set(routers).size]).toEqual([64, 9]);
  });
});
