import { afterAll } from 'vitest';
import { Service, type ServiceOptions } from '../../main/service/service.ts';
import { DIST, scratch } from './cli.ts';

/** A real service on the built worker, closed after the file's tests. Call it outside `test`. */
export function useService(options: Partial<ServiceOptions> = {}) {
  const service = new Service({ dist: DIST, threads: 2, dataFolder: scratch(), ...options });
  afterAll(() => service.close());
  return service;
}
