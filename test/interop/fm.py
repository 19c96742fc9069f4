"""Figures of what `optimize fm --json` printed, read from standard input, by NumPy and SciPy alone.

The echo is taken at 8 delays a sample in two ways: by FFT from the samples, and from the recipe's spline. The main lobe
is left out in two ways: about zero delay, and about the peak. Each level is the worst of them, over 13 Dopplers.
`sampledPslDb` is by FFT alone: it is of the samples, as the printed level is, and the spline differs by what they alias.
"""
import json
import sys

import numpy as np
from scipy.fft import fft, fftfreq, ifft, next_fast_len
from scipy.interpolate import BSpline

FINE = 8

found = json.load(sys.stdin)
asked = found["recipe"]["parameters"]
rate, cycles, half_width = asked["oversampling"], asked["dopplerCycles"], asked["mainLobe"]
pulse, taps = (np.array(x["re"]) + 1j * np.array(x["im"]) for x in (found["sequences"][0], found["taps"]))
length, lead = len(pulse), (len(taps) - len(pulse)) // 2
size = next_fast_len(length + len(taps) + 64)
# The times of the taps, so that a delayed pulse is not cut short.
u = (np.arange(len(taps)) - lead + 0.5) / length
spline = BSpline(np.arange(-3, len(asked["phase"]) + 1) / (len(asked["phase"]) - 3), asked["phase"], 3)


def continuous(at):
    return np.sin(np.pi / 2 * np.clip(np.minimum(at, 1 - at) / asked["edge"], 0, 1)) ** 2 * np.exp(1j * spline(at))


def responses(doppler):
    """|G| at every 1 / FINE of a sample, with zero delay in the middle."""
    filtered = lambda x: fft(x * np.exp(2j * np.pi * doppler * u), size) * fft(taps, size).conj()
    shifts = np.arange(FINE) / FINE
    by_fft = [ifft(filtered(np.pad(pulse, lead)) * np.exp(2j * np.pi * fftfreq(size) * shift)) for shift in shifts]
    by_spline = [ifft(filtered(continuous(u + shift / length))) for shift in shifts]
    return [np.roll(abs(np.array(rows)).T.ravel(), size * FINE // 2) for rows in (by_fft, by_spline)]


delays = (np.arange(size * FINE) - size * FINE // 2) / FINE / rate
sampled = psl = isl = width = shoulder = 0
for doppler in np.linspace(-cycles, cycles, 13 if cycles else 1):
    for is_sampled, level in zip((True, False), responses(doppler)):
        at = level.argmax()
        level = level / level[at]
        for centre in [delays[at], 0] if cycles <= 0.5 else [delays[at]]:
            far = abs(delays - centre) >= half_width - 1e-9
            psl, isl = max(psl, level[far].max() ** 2), max(isl, (level[far] ** 2).sum() / (level[~far] ** 2).sum())
            sampled = max(sampled, is_sampled * level[far].max() ** 2)
        width = max(width, (level**2 >= 0.5).sum() / FINE / rate)
        # A shoulder is any point of the main lobe that is higher than one nearer the peak.
        reach = round(half_width * rate * FINE)
        for slope in (level[at : at + reach], level[at : at - reach : -1]):
            shoulder = max(shoulder, slope[1:][np.diff(slope) > 0].max(initial=0) ** 2)

power = abs(fft(pulse, 64 * size)) ** 2
loss = np.vdot(pulse, pulse).real * np.vdot(taps, taps).real / abs(np.vdot(taps[lead : lead + length], pulse)) ** 2
db = lambda value: 10 * np.log10(max(value, 1e-30))
figures = dict(pslDb=db(psl), islDb=db(isl), snrLossDb=db(loss), shoulderDb=db(shoulder), width3Db=width)
figures["sampledPslDb"] = db(sampled)
figures["inBand"] = power[abs(fftfreq(len(power)) * rate) <= 0.5].sum() / power.sum()
figures["recipeError"] = abs(continuous(u) - np.pad(pulse, lead)).max()
json.dump(figures, sys.stdout)
