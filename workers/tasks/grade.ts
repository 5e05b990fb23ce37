// Grades an answer to a task.
export { grade as default } from '../../src/lessons/grade.ts';
