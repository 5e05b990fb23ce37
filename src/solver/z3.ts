// Talks SMT-LIB to Z3's WebAssembly build through its synchronous call, which starts no thread
// and so needs no special HTTP headers.

/** The part of the Emscripten module that is used. */
export interface Z3Module {
  readonly HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  _Z3_eval_smtlib2_string(context: number, text: number): number;
}

export interface Z3Context {
  run(commands: string): string;
  close(): void;
}

export interface Z3 {
  open(): Z3Context;
}

export class SolverError extends Error {
  override name = 'SolverError';
}

/** Keeps Emscripten's advice to compiler users off the console. What matters is thrown as well. */
export const QUIET = { printErr: (): void => {} } as const;

export function bindZ3(module: Z3Module): Z3 {
  /** An abort can leave the allocator locked, and the next call would then wait for ever. */
  let crash: SolverError | undefined;
  const guarded = <T>(call: () => T): T => {
    if (crash) throw crash;
    try {
      return call();
    } catch (error) {
      if (error instanceof SolverError) throw error;
      crash = crashOf(error);
      throw crash;
    }
  };
  return {
    open(): Z3Context {
      const context = guarded(() => createContext(module));
      return {
        run: (commands) => guarded(() => run(module, context, commands)),
        close(): void {
          if (!crash) guarded(() => module._Z3_del_context(context));
        },
      };
    },
  };
}

/** Emscripten also throws objects that are not errors. */
function crashOf(error: unknown): SolverError {
  const message = (error as Partial<Error> | undefined)?.message ?? String(error);
  return new SolverError(message.includes('(OOM)') ? 'Z3 ran out of memory.' : `Z3 failed: ${message}`);
}

function createContext(module: Z3Module): number {
  const config = module._Z3_mk_config();
  const context = module._Z3_mk_context(config);
  module._Z3_del_config(config);
  module._set_noop_error_handler(context);
  return context;
}

function run(module: Z3Module, context: number, commands: string): string {
  const bytes = new TextEncoder().encode(`${commands}\0`);
  const pointer = module._malloc(bytes.length) >>> 0;
  module.HEAPU8.set(bytes, pointer);
  const start = module._Z3_eval_smtlib2_string(context, pointer) >>> 0;
  module._free(pointer);
  // The heap is shared memory, which a TextDecoder refuses, so it is sliced.
  const output = new TextDecoder().decode(module.HEAPU8.slice(start, module.HEAPU8.indexOf(0, start)));
  // Z3 skips a faulty command and still answers the next check, so any error voids the answer.
  const error = /^\(error "(.*)/m.exec(output);
  if (error) throw new SolverError(`Z3 failed: ${error[1]}`);
  return output;
}
