// Paints what the canvas shows as SVG.
import type { Picture } from '../../src/formats/svg/ink.ts';
import { pictureOf, type Scene } from '../../src/formats/svg/instances.ts';

export default async function picture(scene: Scene): Promise<Picture> {
  return pictureOf(scene);
}
