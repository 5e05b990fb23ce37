import { expect, test } from 'vitest';
import { loadModule } from '../../workers/node-z3.ts';
import { bindZ3 } from './z3.ts';

const HUNGRY = `(push)(declare-const a (_ BitVec 2048))(declare-const b (_ BitVec 2048))
  (assert (= (bvmul a b) (bvadd a (_ bv77 2048))))(check-sat)`;

test('Z3 says when its heap is full, and is not entered again', async () => {
  const module = await loadModule();
  const z3 = bindZ3(module);
  const context = z3.open();
  module._malloc(module.HEAPU8.length - 100e6);
  expect(() => context.run(HUNGRY)).toThrow('Z3 ran out of memory.');
  context.close();
  expect(() => z3.open()).toThrow('Z3 ran out of memory.');
});
