import { expect, test } from 'vitest';
import { ieee80211adPair } from '../../../../shared/codes/pairs/ieee-802-11ad.ts';
import { signs } from '../../../support/direct.ts';

// The standard's tables of chips, as a third-party 802.11ad modem model lists them.
test.each([
  [32, '+++++-+---+++--+++--+--+----+-+-', '-----+-+++---++-++--+--+----+-+-'],
  [
    64,
    '--+-+---++-++-----+-+-----+--+++--+-+---++-++---++-+-+++++-++---',
    '++-+-+++--+--+++++-+-+++++-++-----+-+---++-++---++-+-+++++-++---',
  ],
  [
    128,
    '++-------+-++--+++--++++-+-+-++---+++++++-+--++-++--++++-+-+-++-++-------+-++--+++--++++-+-+-++-++-------+-++--+--++----+-+-+--+',
    '--+++++++-+--++---++----+-+-+--+++-------+-++--+--++----+-+-+--+++-------+-++--+++--++++-+-+-++-++-------+-++--+--++----+-+-+--+',
  ],
])('Ga and Gb of length %i are the chips of IEEE 802.11ad', (length, ga, gb) => {
  expect(ieee80211adPair(length).sequences).toEqual([signs(ga), signs(gb)]);
});

test('another length is refused with those that exist', () => {
  expect(() => ieee80211adPair(256)).toThrow('lengths 32, 64, 128, not 256');
});
