export const optimizeOperations = {};
