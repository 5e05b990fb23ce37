// Draws a network.
export { pictureOf as default } from '../../src/drawing/network/picture.ts';
