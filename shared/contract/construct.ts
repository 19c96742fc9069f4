export const constructOperations = {};
