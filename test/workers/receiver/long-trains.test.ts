import { describe, expect, it } from 'vitest';
import { blockSizes } from '../../../shared/design/blocks.ts';
import { signalChain } from '../../../shared/waveform/signal-path.ts';
import { DIST } from '../../support/cli.ts';
import { signs } from '../../support/direct.ts';
import { bankDb, designHere, golayRequest } from '../../support/filters.ts';
import { designedBank, designedSchedule, randomRadar, reversedTrain, riseDb } from '../../support/long-trains.ts';

process.env.SIDELOBE_DIST = DIST;

const RADAR = { chips: 8, limit: 0.4, period: 100, maxSnrLoss: 0.5, polarimetric: false };

describe('long trains', () => {
  it('do not stall when they are designed whole', () => {
    const request = { ...golayRequest(16, 48, 0.3, 400, 0.5), goal: 'isl', bank: true };
    expect(bankDb(designHere(request).chain(), request.range).anyFilterDb).toBeLessThan(-150);
  });

  it('try every block of half the pulses', () => {
    for (let pulses = 16; pulses <= 2048; pulses++) {
      const twice = blockSizes(2 * pulses, 256, 2);
      expect(blockSizes(pulses, 256, 2).filter((size) => !twice.includes(size))).toEqual([]);
    }
  });

  it.each([1000, 4093, 4096])('keep the level and the budget with %i pulses, and store one block', (pulses) => {
    const { waveform, levelDb, snrLossDb } = designedBank(RADAR, pulses);
    expect(levelDb).toBeLessThan(-120);
    expect(snrLossDb).toBeLessThanOrEqual(0.5);
    expect(waveform.receiver.block).toBeLessThanOrEqual(32);
  });

  it('need one pulse’s taps for one sequence, and limit its Doppler sidelobes by a window', () => {
    const barker = { sequences: [signs('+++++--++-+-+')], chooseOrder: false, taps: 26, maxDopplerSidelobe: -30 };
    const { waveform, snrLossDb } = designedBank({ ...RADAR, maxSnrLoss: 1.5 }, 509, barker);
    expect(waveform.receiver.block).toBe(1);
    expect(snrLossDb).toBeLessThanOrEqual(1.5);
    expect(bankDb(signalChain(waveform, waveform.hardware), waveform.range).dopplerSidelobeDb).toBeLessThan(-30);
  });

  it('are refused where nothing repeats', () => {
    const schedule = { kind: 'ptm', pulses: 1024, polarimetric: false };
    expect(() => designedBank(RADAR, 1024, { schedule, chooseOrder: false })).toThrow('does not repeat');
  });

  it.each([
    ['designed banks', 1, 19, designedBank],
    ['designed banks', 2, 6, designedBank],
    ['designed schedules', 3, 12, designedSchedule],
    ['reversed trains', 4, 10, (radar, pulses) => reversedTrain(radar, pulses, 0.01)],
  ])('are no worse with twice the pulses: %s, seed %i', (_, seed, pulses, design) => {
    const radar = randomRadar(seed, 0.6);
    const [before, after] = [pulses, 2 * pulses].map((count) => design(radar, count));
    expect(riseDb(before, after)).toBeLessThanOrEqual(0.5);
    expect(after.snrLossDb).toBeLessThanOrEqual(radar.maxSnrLoss);
  });

  it('of reversed pulses take any number', () => {
    const { levelDb, snrLossDb } = reversedTrain({ ...RADAR, limit: 0.002 }, 1021, 0.01);
    expect(levelDb).toBeLessThan(-120);
    expect(snrLossDb).toBeLessThanOrEqual(0.5);
  });
});
