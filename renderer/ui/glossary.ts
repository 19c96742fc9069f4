/** Terms that explain themselves where they appear. */
export const GLOSSARY = {
  Alamouti:
    'V and H send (x, y) in one pulse and (−~y, ~x) in another, so their cross-correlations cancel. ~x is x reversed and conjugated.',
  ambiguity:
    'The receive filter’s output for an echo at each delay and Doppler. Anything away from zero delay can hide a weaker target.',
  'any filter':
    'The worst sidelobe or cross-polar level of any target in the Doppler range, in any filter of the bank. It can hide a weak neighbour at any speed, so it is the level to plan with.',
  'with errors':
    'The level in any filter under the tolerances of the error budget, with the transmitter’s jitter, designed taps rounded, and a capture’s noise. A real radar gets this, however low the designed level is.',
  bank: 'A radar’s Doppler filters, one for each Doppler bin: evenly spaced over the Doppler range, both ends included, at most π / N apart for N pulses.',
  binomial:
    'Alternating pulses with binomial receive weights: the highest null order a train can have, at a cost in SNR.',
  'blind range':
    'The receiver is off while a pulse is sent, and for the recovery time after it. Nearer than this, an echo is eclipsed: part of it is lost, and its sidelobes no longer cancel.',
  channel:
    'VV and HH correlate each polarisation with itself. VH and HV correlate one with the other, and should be zero.',
  chip: 'One element of a code, sent as one stretch of constant phase and amplitude.',
  complementary: 'Sequences whose autocorrelations add to zero at every lag but the peak.',
  'cross-polar level':
    'What one polarisation’s filter picks up from the other’s echo (VH and HV), at any delay in the zone including zero, relative to the peak.',
  'designed filter':
    'A mismatched filter: receive taps computed for each pulse, for the pulses as they are really sent. They cancel what Doppler and the transmitter leave, at a cost in SNR. Each Doppler bin of a bank has its own.',
  'Doppler series':
    'The ambiguity as a power series in Doppler, with coefficients Cₘ for VV and HH, and Bₘ for VH and HV. A schedule resists Doppler when the first ones vanish. The papers call them Taylor coefficients; they have nothing to do with the Taylor window.',
  'Doppler sidelobe':
    'A target’s response at its own delay, in a filter whose main lobe it is outside: about −13 dB with equal weights. There is none if the Doppler range ends within that lobe.',
  'Doppler window':
    'A taper across the pulses, on top of the schedule’s weights. It lowers the Doppler sidelobe, and costs SNR.',
  droop: 'How far the transmitter’s amplitude falls, and its phase rises, from a pulse’s first chip to its last.',
  'emission mask':
    'The most that a licence lets the spectrum be at each distance from the carrier, over its own peak. The margin is the least distance under it, and is negative where the mask is broken.',
  Golay: 'A complementary pair. Binary ones are known at the lengths 2ᵃ 10ᵇ 26ᶜ.',
  'ideal level':
    'The worst sidelobe or cross-polar level as the papers count it: one filter, at rest or where the schedule tunes it, a perfect transmitter, and no Doppler within the pulse.',
  ISL: 'Integrated sidelobe level: the energy of the sidelobes summed over the zone’s whole chips of delay, in either model, at its worst Doppler in the range, relative to the peak. The integrated cross-polar level is the same sum for VH and HV.',
  jitter:
    'A random error in each pulse’s phase, given as its rms. No filter can be designed against it. The seed draws the errors.',
  minimax:
    'Minimax filters have the lowest peak sidelobe. Least-squares filters have the least energy in the sidelobes, and are quicker to design.',
  'null order':
    'How many Doppler derivatives of the sidelobes vanish, co-polar / cross-polar, in the ideal model and the matched filter. Each order makes them fall 6 dB an octave faster towards the tuned Doppler.',
  'own filter':
    'The worst sidelobe or cross-polar level of a target in the filter nearest its speed. It can hide a weak neighbour that moves with it.',
  'own rate':
    'This waveform’s chip rate, in place of the radar’s. Delays and the zone still count the radar’s chips, so that all waveforms line up in time. For a sampled pulse it is the rate of its samples.',
  'occupied bandwidth':
    'The band that leaves 0.5% of the transmitted power on each side. The −40 dB band lies between the outermost points where the spectrum is 40 dB under its peak.',
  PAPR: 'Peak-to-average power ratio. 1 is a constant envelope, which a saturated amplifier needs.',
  PMEPR:
    'Peak-to-mean envelope power ratio of a sequence used as subcarriers: the peak of its power spectrum over the mean.',
  PRI: 'Pulse repetition interval: the time from the start of one pulse to the start of the next. A list, such as 1 ms, 1.5 ms, staggers it: it gives the interval after each pulse, and repeats.',
  PSL: 'Peak sidelobe level: the highest sidelobe, relative to the peak. For a code it is that of its sequences’ autocorrelations added together; for a waveform, the worst over the zone and the Doppler range.',
  PTM: 'Prouhet–Thue–Morse: the pulse order 0 1 1 0 1 0 0 1 … With 2ᴹ⁺¹ pulses it cancels Doppler sidelobes through order M.',
  'pulse phases':
    'A phase code across the pulses, which the receiver takes out again. It spreads a second-trip echo in Doppler: SZ(8/64) into eight equal replicas, and a random code into noise.',
  QOZCP:
    'Quasi-orthogonal Z-complementary pair: inside a zone its autocorrelations cancel and its cross-correlation is zero, so V and H stay apart at any Doppler.',
  'receive window':
    'A taper on the receiver’s copy of each pulse. It lowers a chirp’s sidelobes, costs SNR and widens the main lobe. A phase code’s sidelobes it usually raises.',
  'schedule factor':
    'How much of each sequence’s own sidelobes a schedule leaves uncancelled, at its worst Doppler in the range. It depends on the pulses’ order and weights, and not on the code.',
  'second trip':
    'The worst level of an echo from beyond the unambiguous range, which meets the taps of the next pulse: in any filter, at any delay and any Doppler of the range.',
  sidelobe: 'The response at a delay other than the target’s, relative to the peak.',
  'SNR loss':
    'What the receiver’s weights, windows or taps cost against the filter matched to the pulses as sent. For weights q alone it is 10 log₁₀(N Σq² / (Σq)²).',
  taps: 'The values that the receiver correlates each pulse’s echo with, one a chip. More taps than chips give lower sidelobes, which extend over more range gates.',
  triad: 'Three complementary sequences over the three cube roots of unity.',
  unimodular: 'Every chip has the same amplitude; only the phase varies.',
  zone: 'The lags |k| < Z that matter: the delays, in the radar’s chips, between targets that must not hide each other.',
} as const;

export type TermName = keyof typeof GLOSSARY;
