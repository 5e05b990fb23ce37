// The pieces that the parts' schemas share.
import * as z from 'zod';

// The page's Content-Security-Policy forbids the generated code that zod would otherwise try.
z.config({ jitless: true });

export const MAX_PORTS = 256;

export const id = z.string().min(1).max(200);
export const name = z.string().min(1).max(200);
export const expression = z.string().max(100_000);
/** A number, or an expression over the parameters. */
export const integer = z.union([z.int(), expression]);
export const coordinate = z.number().min(-1e7).max(1e7);
export const eagerness = z.enum(['fair', 'eager', 'dead']).default('fair');

export function portCount(least: number): z.ZodDefault<z.ZodInt> {
  return z.int().min(least).max(MAX_PORTS).default(least);
}

/** What every part has. `x` and `y` are its centre. */
export const placement = {
  id,
  /** Shown instead of the id. */
  name: name.optional(),
  x: coordinate.default(0),
  y: coordinate.default(0),
  /** Degrees clockwise from flowing to the right. */
  rotation: z.literal([90, 180, 270]).optional(),
  /** Mirrored across the direction of flow, before the rotation, so that the ports swap sides. */
  flipped: z.boolean().optional(),
  /** Its clock domain. By default that of the instance that it is in, or else the base clock. */
  domain: name.optional(),
};
