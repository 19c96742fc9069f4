import * as z from 'zod';
import { job } from './define.ts';

export const exampleOperations = {
  /** How many classes of triads Avis and Jedwab's theorems give from the triads of other shapes. */
  explainedTriads: job<number>()(z.object({ shape: z.array(z.int()) })),
};
