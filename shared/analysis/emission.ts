export { emissionMaskSchema, maskLevelDb, type EmissionMask } from './emission-mask.ts';
