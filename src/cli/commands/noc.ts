// `garland noc`
import { type Command, Option } from 'commander';
import type fabricTask from '../../../workers/tasks/network-fabric.ts';
import type pictureTask from '../../../workers/tasks/network-picture.ts';
import type writeTask from '../../../workers/tasks/write.ts';
import { networkLink, writeNetwork } from '../../formats/network/file.ts';
import { writeNetworkSvg } from '../../formats/network/svg.ts';
import { outputFormat } from '../../formats/save.ts';
import { InputError } from '../../language/errors.ts';
import { FAULT_KINDS, type Sweep } from '../../routing/fault-sweep.ts';
import type { Network } from '../../routing/network.ts';
import { nodeNamed, topologyOf } from '../../routing/topology.ts';
import type { NetworkReport } from '../../routing/verdict.ts';
import type { CommandDefinition } from '../command.ts';
import { addNetworkOptions, type NetworkOptions, networkFrom, routingFrom } from '../noc/network-options.ts';
import { Questions } from '../noc/questions.ts';
import {
  baseOption,
  jsonOption,
  type Shard,
  seedOption,
  shardOption,
  timeoutOption,
  wholeNumber,
} from '../options.ts';
import { writeOutput } from '../output.ts';
import type { Session } from '../session.ts';

interface Options extends NetworkOptions {
  readonly timeout: number;
  readonly polynomial?: boolean;
  readonly sweep?: number;
  readonly of: Sweep['kind'];
  readonly shard?: Shard;
  readonly refines?: string;
  readonly run?: number;
  readonly seed: number;
  readonly link?: boolean;
  readonly base: string;
  readonly out?: string;
  readonly save?: string;
  readonly evidence?: string;
  readonly svg?: string;
  readonly picture: 'verdict' | 'dependencies' | 'routes';
  readonly from?: string;
  readonly to?: string;
}

/** Flags that mean nothing without another. */
const NEEDS = { of: 'sweep', shard: 'sweep', seed: 'run', picture: 'svg', from: 'svg', to: 'svg' } as const;
const QUESTIONS = ['sweep', 'refines', 'run', 'link'];

function addQuestions(command: Command): void {
  const instead = (flags: string, help: string): Option => {
    const option = new Option(flags, help);
    const ofTheCheck = ['timeout', 'polynomial', 'evidence', 'svg'];
    return option.conflicts([...ofTheCheck, ...QUESTIONS.filter((name) => name !== option.name())]);
  };
  command
    .optionsGroup('The check:')
    .option('--polynomial', 'leave out Z3, so that the answer may be "possible deadlock"')
    .addOption(timeoutOption(60))
    .optionsGroup('Instead of the check:')
    .addOption(
      instead('--sweep <K>', 'check under every set of K faults, on all cores').argParser(wholeNumber(1, 20)),
    )
    .addOption(new Option('--of <KIND>', 'what fails in a sweep').choices(FAULT_KINDS).default('channels'))
    .addOption(shardOption())
    .addOption(instead('--refines <R>', 'ask whether the routing takes only hops that R allows'))
    .addOption(
      instead('--run <N>', "send N random messages, and check GeNoC's obligations").argParser(
        wholeNumber(1, 10_000),
      ),
    )
    .addOption(seedOption())
    .addOption(instead('--link', 'print a share link'))
    .addOption(baseOption().implies({ link: true }));
}

function addOutputs(command: Command): void {
  command
    .optionsGroup('Output:')
    .option('--out <OUT>', 'write a packet-switched network as an xMAS diagram')
    .option('--save <OUT>', 'write the network itself')
    .option('--evidence <OUT>', 'write the run into the deadlock, or the proof, as JSON')
    .option('--svg <OUT>', 'write a picture')
    .addOption(
      new Option('--picture <P>', 'what it shows')
        .choices(['verdict', 'dependencies', 'routes'])
        .default('verdict'),
    )
    .addOption(new Option('--from <NODE>', 'where the routes start').implies({ picture: 'routes' }))
    .addOption(new Option('--to <NODE>', 'where they end').implies({ picture: 'routes' }))
    .addOption(jsonOption());
}

async function writeFabric(session: Session, network: Network, name: string): Promise<void> {
  outputFormat(name);
  const diagram = await session.pool.run<typeof fabricTask>('network-fabric', network);
  await writeOutput(name, await session.pool.run<typeof writeTask>('write', { diagram, name, switches: [] }));
}

async function writeFindings(
  session: Session,
  network: Network,
  report: NetworkReport,
  options: Options,
): Promise<void> {
  const { evidence, svg, picture, from, to } = options;
  if (evidence) {
    const channels = topologyOf(network).channels.map(({ name }) => name);
    await writeOutput(
      evidence,
      `${JSON.stringify({ format: 'garland-network-evidence', version: 1, network, ...report, channels })}\n`,
    );
  }
  if (svg) {
    const subject = { network, verdict: report, picture, from, to };
    await writeOutput(
      svg,
      writeNetworkSvg(await session.pool.run<typeof pictureTask>('network-picture', subject)),
    );
  }
}

async function answer(session: Session, network: Network, options: Options): Promise<void> {
  const { sweep, refines, run, link, save, out } = options;
  const questions = new Questions(session, network);
  for (const node of [options.from, options.to]) if (node) nodeNamed(topologyOf(network), node);
  if (save) await writeOutput(save, writeNetwork(network));
  if (out) await writeFabric(session, network, out);
  if (sweep) return questions.sweep(options.of, sweep, options.shard);
  if (refines !== undefined) return questions.refines(await routingFrom(refines, network.topology));
  if (run) return questions.run(run, options.seed);
  if (link) {
    const url = networkLink(options.base, network);
    return session.result({ url }, url);
  }
  const report = await questions.check(options.timeout, options.polynomial ? 'polynomial' : 'fewest');
  await writeFindings(session, network, report, options);
}

const noc: CommandDefinition = {
  summary: "check a network on chip's routing for dead ends, livelock and deadlock",
  examples: [
    'garland noc --topology torus --size 7x7 --routing clue --switching wormhole --svg clue.svg',
    'garland noc --topology mesh --size 4x4 --routing xy --masters even-odd --out mesh.xmas.json',
    'garland noc --topology ring --size 8 --routing "if ahead < 3 then cw else ccw"',
    'garland noc --topology spidergon --size 8 --routing shortest --sweep 2 --shard 1/4',
  ],
  define(command, session): void {
    command.argument('[FILE]', 'a saved network or its share link, which the flags change');
    addNetworkOptions(command);
    addQuestions(command);
    addOutputs(command);
    command.action(async (file: string | undefined, options: Options) => {
      for (const [flag, needed] of Object.entries(NEEDS)) {
        if (command.getOptionValueSource(flag) === 'cli' && !options[needed])
          throw new InputError(`--${flag} needs --${needed}.`);
      }
      await answer(session, await networkFrom(file, options), options);
    });
  },
};

export default noc;
