import type { Recipe } from '../../shared/codes/code.ts';

/** A recipe as label and value rows. */
export function recipeRows({ method, parameters, seed }: Recipe): [string, string][] {
  const entries = Object.entries({ method, ...parameters, ...(seed !== undefined && { seed }) });
  return entries.map(([key, value]) => [key, Array.isArray(value) ? value.join(', ') : String(value)]);
}
