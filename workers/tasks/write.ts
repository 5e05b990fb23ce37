// Writes a diagram in the format that a file's name asks for.
export { writeDiagram as default } from '../../src/formats/save.ts';
