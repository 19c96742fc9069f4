// The bump allocator behind every arena (workers/arena.ts). A kernel takes its own tables from it too.

const CACHE_LINE: usize = 64;

/** Memory that starts on a cache line and holds whatever was last written there. It is good until `release`. */
export function reserve(bytes: usize): usize {
  return (heap.alloc(bytes + CACHE_LINE) + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
}

/** The same, zeroed. */
export function allocate(bytes: usize): usize {
  const block = heap.alloc(bytes + CACHE_LINE);
  memory.fill(block, 0, bytes + CACHE_LINE);
  return (block + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
}

/** Frees everything at once. */
export function release(): void {
  heap.reset();
}
