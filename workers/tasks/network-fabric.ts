// Turns a network into a diagram.
export { fabricOf as default } from '../../src/routing/fabric/fabric.ts';
