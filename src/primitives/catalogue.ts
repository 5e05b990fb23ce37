// The list of primitives. Schema, palette and elaboration all read it.

import type * as z from 'zod';
import { balancer } from './balancer.ts';
import { controller } from './controller.ts';
import { fork } from './fork.ts';
import { mapping } from './function.ts';
import { join } from './join.ts';
import { joitch } from './joitch.ts';
import { machine } from './machine.ts';
import { match } from './match.ts';
import { merge } from './merge.ts';
import { multimatch } from './multimatch.ts';
import type { Primitive } from './primitive.ts';
import { queue } from './queue.ts';
import { sink } from './sink.ts';
import { source } from './source.ts';
import { router } from './switch.ts';
import { sync } from './sync.ts';

export const PRIMITIVES = {
  source,
  sink,
  queue,
  function: mapping,
  fork,
  join,
  switch: router,
  merge,
  machine,
  controller,
  balancer,
  match,
  multimatch,
  joitch,
  sync,
} as const;

export type PrimitiveKind = keyof typeof PRIMITIVES;
export type PrimitiveSchema = (typeof PRIMITIVES)[PrimitiveKind]['schema'];
export type PrimitivePart = z.output<PrimitiveSchema>;

export function primitiveOf(part: PrimitivePart): Primitive {
  return PRIMITIVES[part.kind];
}
