// Loads the Eclipse Layout Kernel into the calling thread, on first use.
import type { ELK, ElkNode } from 'elkjs/lib/elk-api.js';

let kernel: Promise<ELK> | undefined;

export async function runElk(graph: ElkNode): Promise<ElkNode> {
  kernel ??= load();
  return (await kernel).layout(graph);
}

async function load(): Promise<ELK> {
  const { default: Kernel } = await import('elkjs/lib/elk.bundled.js');
  if ('document' in globalThis) return new Kernel();
  // Where it sees no document, it takes the worker's messages for its own instead of running in place.
  Reflect.set(globalThis, 'document', {});
  try {
    return new Kernel();
  } finally {
    Reflect.deleteProperty(globalThis, 'document');
  }
}
