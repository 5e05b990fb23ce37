// Runs a MaDL model's statements: unrolls its loops, and makes a sheet of each distinct body of a macro.
import type { Sheet } from '../../document/diagram.ts';
import { inputId, outputId, portsOf } from '../../document/ports.ts';
import { suggestion } from '../../language/nearest.ts';
import { TOKEN } from '../../language/values.ts';
import { faultAt, type Token } from '../cursor.ts';
import { MAX_UNFOLDED } from '../model-files.ts';
import {
  constant,
  declaredInteger,
  holds,
  type Integer,
  numberOf,
  settingOn,
  sheetParameter,
} from './integers.ts';
import { channelsOf, declareChannels, Operands } from './operands.ts';
import { PRIMITIVES } from './primitives.ts';
import { machineOf, type ProcessPorts } from './process.ts';
import { type Macro, Scope } from './scope.ts';
import type { Session } from './session.ts';
import { type Channel, SheetBuilder, type Unplaced } from './sheet-builder.ts';
import type { ExpressionOf, Header, Statement, StatementOf } from './syntax.ts';
import { defineFunction } from './terms.ts';
import { constantType, namedType } from './types.ts';

const STEPS_FOR_A_PART = 5;
const LEVELS_FOR_AN_INSTANCE = 4;

export function unfold(statements: readonly Statement[], session: Session): Sheet {
  const scope = new Scope(session, new SheetBuilder(session.diagram.sheets[0].id, true));
  new Unfolder().block(statements, scope);
  return scope.sheet.finish(session.cuts);
}

class Unfolder {
  private readonly open = new Set<Header>();
  /** For each macro, its sheet for each list of arguments. */
  private readonly unfolded = new WeakMap<Macro, Map<string, Sheet>>();

  block(statements: readonly Statement[], scope: Scope): void {
    for (const statement of hoist(statements, scope)) this.run(statement, scope);
  }

  private run(statement: Statement, scope: Scope): void {
    switch (statement.kind) {
      case 'param':
        scope.get('integer', statement.name)();
        break;
      case 'const':
        if (scope.find('type', statement.name.text)?.type.kind === 'tag') break;
        scope.declare('type', statement.name, constantType(statement.name, scope));
        break;
      case 'type':
        scope.declare('type', statement.name, namedType(statement, scope));
        break;
      case 'function':
        scope.declare(
          'function',
          statement.name,
          scope.lazily(statement.name, () => defineFunction(statement, scope)),
        );
        break;
      case 'macro':
      case 'process':
        scope.declare('macro', statement.name, { syntax: statement, scope });
        break;
      case 'instance':
        if (statement.call)
          this.instantiate(
            statement.call,
            scope,
            statement.drives.flatMap((node) => channelsOf(node, scope)),
          );
        break;
      case 'for':
        this.loop(statement, scope);
    }
  }

  private loop({ name, from, to, body }: StatementOf<'for'>, scope: Scope): void {
    const [first, end] = [numberOf(from, scope), numberOf(to, scope)];
    scope.session.spend(name, Math.max(0, end - first));
    for (let round = first; round < end; round++) {
      const inner = scope.inner(scope.sheet, `${scope.suffix}_${round}`);
      const counter = constant(round);
      inner.declare('integer', name, () => counter);
      scope.session.descend(name, () => this.block(body, inner), 2);
    }
  }

  /** Adds an instance that drives `drives`, or else new channels, and returns them. */
  private instantiate(call: ExpressionOf<'call'>, scope: Scope, drives?: Channel[]): Channel[] {
    const { sheet, session } = scope;
    const { at, label } = call;
    const operands = new Operands(call, scope, (inner) => this.instantiate(inner, scope));
    const part = session.descend(at, () => this.partOf(operands, drives?.length), LEVELS_FOR_AN_INSTANCE);
    operands.end();
    if (part) sheet.size += session.sizeOf(part);
    if (sheet.size > MAX_UNFOLDED) throw faultAt(at, `The model unfolds to more than ${MAX_UNFOLDED} parts.`);
    const id = part && sheet.add(part, at.text, label && label + scope.suffix);
    const ports = part && id ? portsOf({ ...part, id, x: 0, y: 0 }, session.sheetsFor(part)) : undefined;
    const count = ports?.outputs.length ?? 1;
    session.spend(at, STEPS_FOR_A_PART + call.operands.length + count);
    const outputs = drives ?? Array.from({ length: count }, () => sheet.channel(at));
    if (outputs.length !== count) {
      throw faultAt(
        at,
        `"${at.text}" has ${count} output${count === 1 ? '' : 's'}, but drives ${outputs.length}.`,
      );
    }
    if (!id || !ports) {
      const [input] = operands.inputs;
      sheet.read(input.channel, outputs[0], input.at);
      sheet.write(outputs[0], input.channel, at);
      return outputs;
    }
    const inputs = [...operands.inputs];
    if (ports.inputs.length > inputs.length) inputs.push({ channel: hiddenSource(id, at, sheet), at });
    for (const [k, input] of inputs.entries())
      sheet.read(input.channel, { part: id, port: ports.inputs[k].id }, input.at);
    for (const [k, output] of outputs.entries())
      sheet.write(output, { part: id, port: ports.outputs[k].id }, at);
    return outputs;
  }

  private partOf(operands: Operands, outputs?: number): Unplaced | undefined {
    const { scope, call } = operands;
    const name = call.at.text;
    const macro = scope.find('macro', name);
    if (macro)
      return macro.syntax.kind === 'macro'
        ? this.subcircuit(macro, macro.syntax.body, operands)
        : machine(macro.syntax, macro.scope, operands);
    const primitive = PRIMITIVES.get(name);
    if (primitive) return primitive(operands, outputs);
    const known = [...scope.known('macro'), ...PRIMITIVES.keys()];
    throw faultAt(call.at, `There is no primitive, macro or process "${name}".${suggestion(name, known)}`);
  }

  private subcircuit(macro: Macro, body: readonly Statement[], operands: Operands): Unplaced {
    const { syntax } = macro;
    const scope = macro.scope.inner(new SheetBuilder(syntax.name.text));
    const values: [string, string | number][] = [];
    const { ports, signature } = bind(syntax, scope, operands, (name, given) => {
      const parameter = sheetParameter(name, given, scope);
      values.push([parameter.phrase.text, settingOn(operands.scope, given)]);
      return parameter;
    });
    if (this.open.has(syntax))
      throw faultAt(operands.call.at, `The macro "${syntax.name.text}" contains itself.`);
    const sheets = this.unfolded.get(macro) ?? new Map<string, Sheet>();
    this.unfolded.set(macro, sheets);
    let sheet = sheets.get(signature);
    if (!sheet) {
      this.open.add(syntax);
      addPorts(ports, scope.sheet);
      scope.session.descend(operands.call.at, () => this.block(body, scope), 2 * LEVELS_FOR_AN_INSTANCE);
      this.open.delete(syntax);
      sheet = scope.session.share(scope.sheet.finish(scope.session.cuts), scope.sheet.size);
      sheets.set(signature, sheet);
    }
    return { kind: 'subcircuit', sheet: sheet.id, arguments: Object.fromEntries(values) };
  }
}

/** Declares a block's integers and channels, which are visible before their declarations, and decides its `if`s. */
function hoist(statements: readonly Statement[], scope: Scope): Statement[] {
  for (const statement of statements) {
    if (statement.kind !== 'param') continue;
    scope.declare(
      'integer',
      statement.name,
      scope.lazily(statement.name, () => declaredInteger(statement, scope)),
    );
  }
  return statements.flatMap((statement) => {
    if (statement.kind === 'if') {
      const { condition, consequent, alternative } = statement;
      return scope.session.descend(
        condition.at,
        () => hoist(holds(condition, scope) ? consequent : alternative, scope),
        2,
      );
    }
    if (statement.kind !== 'instance') scope.session.spend(statement.name);
    else for (const channel of statement.declares) declareChannels(channel, scope);
    return [statement];
  });
}

/** Declares a header's names in `scope`. Instances with the same signature unfold alike. */
function bind(
  header: Header,
  scope: Scope,
  operands: Operands,
  pass: (name: string, given: Integer) => Integer,
): { ports: ProcessPorts; signature: string } {
  const signature: unknown[] = [];
  const inputs = header.inputs.flatMap((input) => {
    if (input.kind === 'channel') {
      const members = declareChannels(input, scope);
      operands.channels(members.length);
      return members;
    }
    if (input.kind === 'integer') {
      const integer = pass(input.name.text, operands.integer());
      scope.declare('integer', input.name, () => integer);
      signature.push(integer.value, integer.sources);
    } else {
      const callee = operands.scope.get('function', operands.name('a function'))();
      scope.declare('function', input.name, () => callee);
      signature.push(
        callee.name,
        [...callee.captured.keys()].map(({ value, sources }) => [value, sources]),
      );
    }
    return [];
  });
  const outputs = header.outputs.flatMap((output) => declareChannels(output, scope));
  return { ports: { inputs, outputs }, signature: JSON.stringify(signature) };
}

function addPorts({ inputs, outputs }: ProcessPorts, sheet: SheetBuilder): void {
  for (const channel of inputs) {
    sheet.write(
      channel,
      { part: sheet.add({ kind: 'input' }, 'in', channel.name), port: outputId(0) },
      channel.at,
    );
  }
  for (const channel of outputs) {
    sheet.read(
      channel,
      { part: sheet.add({ kind: 'output' }, 'out', channel.name), port: inputId(0) },
      channel.at,
    );
  }
}

/** A process stands on its caller's sheet. Its ports are channels that are never used, so they leave no wire. */
function machine(syntax: StatementOf<'process'>, declared: Scope, operands: Operands): Unplaced {
  const scope = declared.inner(operands.scope.sheet);
  const { ports } = bind(syntax, scope, operands, (_, given) => given);
  return machineOf(syntax, ports, scope);
}

/** MaDL gives a token to each transition that reads nothing, so that it may be delayed. */
function hiddenSource(machineId: string, at: Token, sheet: SheetBuilder): Channel {
  const part = sheet.add(
    { kind: 'source', colours: TOKEN, mode: 'fair', patient: true },
    'Source',
    `${machineId}_tick`,
  );
  const channel = sheet.channel(at);
  sheet.write(channel, { part, port: outputId(0) }, at);
  return channel;
}
