// What `import ... from 'sidelobe'` gives. Every name here is released, and must keep working.
export { InputError } from './errors.ts';
export { LIMITS } from './limits.ts';

export { makeCode, type Code, type Recipe } from './codes/code.ts';
export { sequenceOf, type Sequence } from './codes/sequence.ts';

export { emptyProject, type Project } from './project/project.ts';
export { readProject } from './project/read.ts';
export { writeProject } from './project/write.ts';
