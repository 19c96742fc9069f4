import type { Paper } from './example.ts';
import { avisJedwab } from './papers/avis-jedwab.ts';
import { borweinFerguson } from './papers/borwein-ferguson.ts';
import { pezeshki } from './papers/pezeshki.ts';
import { song } from './papers/song.ts';
import { wangAdhikary } from './papers/wang-adhikary.ts';
import { wangFan } from './papers/wang-fan.ts';

export const PAPERS: Paper[] = [pezeshki, wangFan, song, borweinFerguson, wangAdhikary, avisJedwab];
