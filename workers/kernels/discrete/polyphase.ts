// Tabu search on single chips, for any objective and any number of phases.
//
// The model of chips.ts gives each chip its best turn. For an energy with no mask the model is exact, and the best chip
// that is not tabu moves. Otherwise it picks a shortlist, whose moves are priced lag by lag.
import { allocate } from '../heap';
import {
  chipOffset,
  clearChips,
  codeBytes,
  count,
  curvature,
  forward,
  gradient,
  length,
  planChips,
  planeBytes,
  rowBytes,
  setChip,
  skew,
} from './chips';
import {
  changeCorrelations,
  clearCorrelations,
  correlationGradient,
  energy,
  measureCorrelations,
  peak,
  planCorrelations,
  priceCorrelations,
  refreshCosts,
  stiffness,
} from './correlations';
import { add, highest, minus, mul, plus, word } from './floats';
import { addMaskGradient, changeSpectrum, clearSpectra, maskOvershoot, planMask } from './mask';
import { randomBelow } from './random';

/** For a turn by e = exp(j angle) - 1: 2 Re e, 2 Im e, |e|^2, 2 Re e^2, 2 Im e^2, and the digits that it adds. */
const TURN_BYTES: usize = 24;
/** The mask's weight grows at each step that breaks the mask, and shrinks at each that meets it, within these. */
const LEAST_PRESSURE: f32 = 1e-3;
const MOST_PRESSURE: f32 = 1e4;

let phases = 0;
let byPeak = false;
let frequencyCount = 0;
/** Whether the code is a pair held to y[n] = (-1)^n x[n], so that chips move two at a time. */
let isTwinned = false;
/** The real and imaginary part of each digit's chip. */
let roots: usize = 0;
let turns: usize = 0;
let turnsEnd: usize = 0;
/** One byte a chip, sequence after sequence: the code now, and the best so far. */
let digits: usize = 0;
let bestDigits: usize = 0;
/** One word a chip: the step from which it may move again; its best turn; and that turn's cost, infinite if tabu. */
let freeAt: usize = 0;
let bestTurns: usize = 0;
let changes: usize = 0;

let overshoot: f32 = 1;
let pressure: f32 = 1;
/** A running mean of the squared peak. */
let usualPeak: f32 = 0;
let bestOvershoot: f32 = 0;
let bestValue: f32 = 0;
let bestEnergy: f32 = 0;

function addTurn(by: i32): void {
  const angle = (2 * Math.PI * <f64>by) / <f64>phases;
  const re = Math.cos(angle) - 1;
  const im = Math.sin(angle);
  store<f32>(turnsEnd, <f32>(2 * re));
  store<f32>(turnsEnd, <f32>(2 * im), 4);
  store<f32>(turnsEnd, <f32>(re * re + im * im), 8);
  store<f32>(turnsEnd, <f32>(2 * (re * re - im * im)), 12);
  store<f32>(turnsEnd, <f32>(4 * re * im), 16);
  store<i32>(turnsEnd, by, 20);
  turnsEnd += TURN_BYTES;
}

/**
 * Takes the memory for `m` sequences of `n` chips over `q` phases. Gives the address of their digits, which the best
 * code's follow. Then set the weights, the links and the mask's points.
 */
export function polyphasePlan(
  n: i32,
  m: i32,
  q: i32,
  maxLag: i32,
  correlations: i32,
  linksEach: i32,
  frequencies: i32,
  peakGoal: bool,
): usize {
  phases = q;
  byPeak = peakGoal;
  frequencyCount = frequencies;
  planChips(n, m, maxLag);
  planCorrelations(maxLag, correlations, linksEach, peakGoal);
  planMask(frequencies);
  roots = allocate(8 * q);
  for (let digit = 0; digit < q; digit++) {
    const angle = (2 * Math.PI * <f64>digit) / <f64>q;
    // Adding and taking away 16 makes a part that should be 0 exactly so.
    store<f32>(word(roots, 2 * digit), <f32>(Math.cos(angle) + 16 - 16));
    store<f32>(word(roots, 2 * digit + 1), <f32>(Math.sin(angle) + 16 - 16));
  }
  // Every turn of up to 6 digits either way, and larger ones ever more sparsely.
  turns = turnsEnd = allocate(TURN_BYTES * <usize>q);
  for (let by = 1; 2 * by <= q; by += max(1, by / 3)) {
    addTurn(by);
    if (2 * by < q) addTurn(q - by);
  }
  digits = allocate(2 * n * m);
  bestDigits = digits + n * m;
  freeAt = allocate(codeBytes);
  bestTurns = allocate(codeBytes);
  changes = allocate(codeBytes);
  bestOvershoot = bestValue = bestEnergy = Infinity;
  return digits;
}

/** Sets chip p of sequence m to `digit`, or with `commit` false, gives what that would cost. */
function move(m: i32, p: i32, digit: i32, maskWeight: f32, commit: bool): f32 {
  const re = load<f32>(word(roots, 2 * digit));
  const im = load<f32>(word(roots, 2 * digit + 1));
  const real = re - load<f32>(forward(m, p));
  const imaginary = im - load<f32>(forward(m, p) + planeBytes);
  const ofMask = frequencyCount > 0 ? maskWeight * changeSpectrum(m, p, real, imaginary, commit) : 0;
  if (!commit) return ofMask + priceCorrelations(m, p, real, imaginary);
  changeCorrelations(m, p, real, imaginary);
  setChip(m, p, re, im);
  store<u8>(digits + m * length + p, digit);
  return 0;
}

/** The same for the best turn of the chip at `offset`. */
function turn(offset: usize, maskWeight: f32, commit: bool): f32 {
  const m = <i32>(offset / rowBytes);
  const p = <i32>((offset % rowBytes) >> 2);
  const digit = (<i32>load<u8>(digits + m * length + p) + load<i32>(bestTurns + offset)) % phases;
  if (!isTwinned) return move(m, p, digit, maskWeight, commit);
  // The second sequence's move is costed after the first sequence's has been made.
  const former = <i32>load<u8>(digits + p);
  const first: f32 = commit ? 0 : move(0, p, digit, 0, false);
  move(0, p, digit, 0, true);
  if (!commit) refreshCosts(0);
  const second = move(1, p, (digit + (p & 1) * (phases >> 1)) % phases, 0, commit);
  if (commit) return 0;
  move(0, p, former, 0, true);
  refreshCosts(0);
  return first + second;
}

/** Measures the code, and keeps it if it is the best: by the mask first, then the goal, then the energy. */
function record(floorShare: f32): void {
  measureCorrelations(floorShare * usualPeak);
  usualPeak = min(usualPeak + (peak - usualPeak) / 16, 1.2 * peak);
  overshoot = frequencyCount > 0 ? maskOvershoot() : 1;
  const value = byPeak ? peak : energy;
  if (overshoot !== bestOvershoot) {
    if (overshoot > bestOvershoot) return;
  } else if (value !== bestValue ? value > bestValue : energy >= bestEnergy) return;
  bestOvershoot = overshoot;
  bestValue = value;
  bestEnergy = energy;
  memory.copy(bestDigits, digits, length * count);
}

/**
 * Rebuilds the state from `digits`, chip by chip, and keeps the code if it is the best. `firstPressure` is the mask's
 * starting weight.
 */
export function polyphaseLoad(twinned: bool, firstPressure: f32): void {
  isTwinned = twinned;
  for (let o: usize = 0; o < codeBytes; o += 4) store<f32>(changes + o, Infinity);
  clearChips();
  clearCorrelations();
  clearSpectra();
  for (let m = 0; m < count; m++) {
    for (let p = 0; p < length; p++) move(m, p, load<u8>(digits + m * length + p), 0, true);
    for (let p = 0; p < <i32>(rowBytes >> 2); p++)
      store<i32>(freeAt + chipOffset(m, p), p < length ? 0 : i32.MAX_VALUE);
  }
  pressure = firstPressure;
  usualPeak = 0;
  record(0);
}

/** The best code's energy or squared peak; infinite until some code has met the mask. */
export function polyphaseBest(): f32 {
  return bestOvershoot > 1 ? Infinity : bestValue;
}

/** Sets sequence m's `bestTurns` and `changes`. A tabu chip may move if its change is under `aspiration`. */
function chooseTurns(m: i32, step: i32, aspiration: f32, extraCurvature: f32): void {
  const first = turns;
  const last = turnsEnd;
  const scale = f32x4.splat(stiffness);
  const never = f32x4.splat(Infinity);
  for (let p = 0; p < <i32>(rowBytes >> 2); p += 4) {
    const o = chipOffset(m, p);
    const xr = v128.load(forward(m, p));
    const xi = v128.load(forward(m, p) + planeBytes);
    // With d = x e, the model takes conj(x) g and conj(x)^2 B.
    const gr = plus(xr, v128.load(gradient + o), xi, v128.load(gradient + codeBytes + o));
    const gi = minus(xr, v128.load(gradient + codeBytes + o), xi, v128.load(gradient + o));
    const sr = mul(scale, minus(xr, xr, xi, xi));
    const si = mul(scale, plus(xr, xi, xr, xi));
    const br = plus(sr, v128.load(skew + o), si, v128.load(skew + codeBytes + o));
    const bi = minus(sr, v128.load(skew + codeBytes + o), si, v128.load(skew + o));
    const a = add(mul(scale, v128.load(curvature + o)), f32x4.splat(extraCurvature));
    let least = never;
    let chosen = i32x4.splat(1);
    for (let t = first; t < last; t += TURN_BYTES) {
      const linear = plus(v128.load32_splat(t), gr, v128.load32_splat(t, 4), gi);
      const skewed = plus(v128.load32_splat(t, 12), br, v128.load32_splat(t, 16), bi);
      const change = add(add(linear, skewed), mul(v128.load32_splat(t, 8), a));
      chosen = v128.bitselect(v128.load32_splat(t, 20), chosen, f32x4.lt(change, least));
      least = f32x4.pmin(least, change);
    }
    const tabu = i32x4.gt_s(v128.load(freeAt + o), i32x4.splat(step));
    v128.store(bestTurns + o, chosen);
    v128.store(changes + o, v128.bitselect(never, least, v128.and(tabu, f32x4.ge(least, f32x4.splat(aspiration)))));
  }
}

/** Takes the chip with the least change off the list, and gives its offset; or `codeBytes` if none is left. */
function takeCheapest(): usize {
  const first = changes;
  const end = first + codeBytes;
  let least = f32x4.splat(Infinity);
  for (let o = first; o < end; o += 16) least = f32x4.pmin(least, v128.load(o));
  const lowest = -highest(f32x4.neg(least));
  if (!(lowest < Infinity)) return codeBytes;
  let o = first;
  let found: i32;
  while (!(found = i32x4.bitmask(f32x4.eq(v128.load(o), f32x4.splat(lowest))))) o += 16;
  o = word(o, ctz(found));
  store<f32>(o, Infinity);
  return o - first;
}

function cheapestOfShortlist(shortlist: i32, maskWeight: f32): usize {
  let chosen = takeCheapest();
  if (shortlist === 1 || chosen === codeBytes) return chosen;
  let lowest = turn(chosen, maskWeight, false);
  for (let listed = 1, offset: usize; listed < shortlist && (offset = takeCheapest()) < codeBytes; listed++) {
    const change = turn(offset, maskWeight, false);
    if (change >= lowest) continue;
    lowest = change;
    chosen = offset;
  }
  return chosen;
}

/** Tries the next `moves` on the list and takes each that still helps, so that one gradient serves for many. */
function takeMore(moved: usize, moves: i32, maskWeight: f32): void {
  refreshCosts(<i32>(moved / rowBytes));
  for (let tried = 0, misses = 0, offset: usize; tried < moves && misses < 8; tried++) {
    if ((offset = takeCheapest()) === codeBytes) return;
    if (turn(offset, maskWeight, false) < 0) {
      turn(offset, 0, true);
      refreshCosts(<i32>(offset / rowBytes));
      misses = 0;
    } else misses++;
  }
}

/**
 * Takes steps number `from` to `to` - 1 since the last load, or ends once `polyphaseBest` is at most `target`. A moved
 * chip stays for `tenure` to `tenure + spread - 1` steps. For the peak, a lag costs nothing under `floorShare` of the
 * usual squared peak. Each step is followed by up to `extraMoves` that only go down.
 */
export function polyphaseWalk(
  from: i32,
  to: i32,
  tenure: i32,
  spread: i32,
  target: f32,
  shortlist: i32,
  floorShare: f32,
  extraMoves: i32,
): void {
  const stepSize = <f32>Math.sqrt(load<f32>(turns, 8));
  const isExact = !byPeak && frequencyCount === 0 && !isTwinned;
  const moving = isTwinned ? 1 : count;
  for (let step = from; step < to && polyphaseBest() > target; step++) {
    const growth: f32 = overshoot > 2 || bestOvershoot > 1 ? 1.08 : overshoot > 1 ? 1.01 : 0.96;
    pressure = min(max(pressure * growth, LEAST_PRESSURE), MOST_PRESSURE);
    const ownCurvature = max(stiffness, 1e-6) * load<f32>(word(curvature, length >> 1));
    const maskWeight = (pressure * ownCurvature) / <f32>max(frequencyCount, 1);
    // The margin is for the rounding of the gradient. The padding's change is 0, and must never pass.
    const aspiration: f32 = isExact ? 0.999 * bestValue - energy - 1e-30 : -Infinity;
    correlationGradient(moving, phases === 2);
    for (let m = 0; m < moving; m++) {
      chooseTurns(m, step, aspiration, frequencyCount > 0 ? addMaskGradient(m, maskWeight, stepSize) : 0);
    }
    const chosen = cheapestOfShortlist(shortlist, maskWeight);
    if (chosen === codeBytes) continue;
    turn(chosen, 0, true);
    store<i32>(freeAt + chosen, step + 1 + tenure + randomBelow(spread));
    if (extraMoves > 0 && !isTwinned) takeMore(chosen, extraMoves, maskWeight);
    record(floorShare);
  }
}
