"""timing.py < CASE: near and far echoes of a train, by laying it out in time and sliding the taps along its echo.

It is given each pulse's chips, the taps and the intervals in samples, and uses nothing else of Sidelobe's.
"""
import json
import sys

import numpy as np

case = json.load(sys.stdin)
S, intervals, (low, high) = case["samplesPerChip"], case["intervals"], case["range"]


def sampled(pulses):
    return np.repeat(np.array([np.array(p["re"]) + 1j * np.array(p["im"]) for p in pulses]), S, axis=1)


sent = [sampled(pulses) for pulses in case["sent"]]
N, L = sent[0].shape
n = np.arange(N)
code = {"sz": -np.cumsum(np.pi * n**2 / 8), "none": 0.0 * n}.get(case["code"])
code = np.exp(1j * (np.array(case["phases"]) if code is None else code))[:, None]
sent = [pulses * code for pulses in sent]
bank = [(f["doppler"], [sampled(taps) * code for taps in f["taps"]]) for f in case["filters"]]
M = bank[0][1][0].shape[1]
lead = S * ((M - L) // S // 2)
after = np.array([intervals[m % len(intervals)] for m in range(N)])
starts, total, pri = np.cumsum(after) - after, after.sum(), np.mean(intervals)
# Three trains in a row. The receiver takes the middle one, which starts at time 0.
time = np.arange(-total, 2 * total)
off = np.zeros(len(time), bool)
for start in np.concatenate([starts, starts + total, starts + 2 * total]):
    off[start : start + L + case["recovery"]] = True


def db(x):
    return float(20 * np.log10(max(x, 1e-30)))


def laid_out(pulses, which, delay):
    """The echo of these pulses, counted from the middle train's first, at rest."""
    x = np.zeros(len(time), complex)
    for m in which:
        at = total * (1 + m // N) + starts[m % N] + delay
        x[at : at + L] += pulses[m % N]
    return x


def outputs(echo_for, taps, doppler, thetas, gates):
    """|G| by Doppler and gate. `echo_for(m)` is what the taps of pulse m are given."""
    g = 0
    for m in range(N):
        at = total + starts[m] - lead + np.arange(gates[0], gates[-1] + M)
        windows = np.lib.stride_tricks.sliding_window_view(np.arange(len(at)), M)
        weights = np.zeros((len(at), len(gates)), complex)
        weights[windows, np.arange(len(gates))[:, None]] = np.conj(taps[m] * np.exp(1j * doppler * starts[m] / pri))
        g = g + (np.exp(1j * np.outer(thetas, time[at]) / pri) * echo_for(m)[at]) @ weights
    return np.abs(g)


thetas = np.linspace(low, high, 2 * int(2.5 * N * (high - low)) + 41)
trains = [laid_out(pulses, n, 0) for pulses in sent]
lags = np.arange(lead + 1 - M, M - lead)
worst = dict(second=0, any=0, doppler=0)
for doppler, both in bank:
    for b, taps in enumerate(both):
        peak = outputs(lambda m: trains[b], taps, doppler, [doppler], [0])[0, 0]
        for a, pulses in enumerate(sent):
            g = outputs(lambda m: trains[a], taps, doppler, thetas, lags) / peak
            worst["any"] = max(worst["any"], g[:, np.abs(lags) >= (S if a == b else 0)].max())
            if a == b:
                cut = g[:, lags == 0][:, 0]
                left = right = int(np.argmin(np.abs(thetas - doppler)))
                while left > 0 and (cut[left - 1] <= cut[left] or cut[left] > 0.9):
                    left -= 1
                while right + 1 < len(cut) and (cut[right + 1] <= cut[right] or cut[right] > 0.9):
                    right += 1
                worst["doppler"] = max([worst["doppler"], *cut[:left], *cut[right + 1 :]])
            # A target as far as the longest interval; every other range is a gate to one side.
            far = max(intervals)
            gates = np.arange(lead - M, far - min(intervals) + M)
            g = outputs(lambda m: laid_out(pulses, [m - 1], far), taps, doppler, thetas, gates) / peak
            worst["second"] = max(worst["second"], g.max())

doppler, both = bank[len(bank) // 2]
whole = outputs(lambda m: trains[0], both[0], doppler, [doppler], [0])[0, 0]
eclipsed, visible = [], []
for delay in case["delays"]:
    heard = [laid_out(pulses, n, delay) * ~off for pulses in sent]
    g = {(a, b): outputs(lambda m: heard[a], both[b], doppler, [doppler], lags + delay)[0] for a in range(len(sent)) for b in range(len(sent))}
    peak = g[0, 0][lags == 0][0]
    side = max(levels[np.abs(lags) >= (S if a == b else 0)].max() for (a, b), levels in g.items())
    eclipsed.append([db(whole / peak), db(side / peak)] if peak > 0 else None)
    # An uncoded pulse's echo, less its projection on that of clutter at rest.
    clutter = laid_out(np.ones((N, L)), n, delay) * ~off
    echoes = [laid_out(np.exp(1j * theta * starts / pri)[:, None] * np.ones(L), n, delay) * ~off for theta in case["thetas"]]
    left = [e - clutter * np.vdot(clutter, e) / max(1, np.vdot(clutter, clutter).real) for e in echoes]
    visible.append([float(np.vdot(e, e).real / (N * L)) for e in left])

print(json.dumps({**{name: db(level) for name, level in worst.items()}, "eclipsed": eclipsed, "visible": visible}))
