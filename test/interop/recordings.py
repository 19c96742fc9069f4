"""Echoes simulated from an exported file, and what their maps hold. Nothing here uses Sidelobe's code.

recordings.py echoes < cases: writes each case's recordings. recordings.py measure < cases: prints what its maps show.
A case has `manifest`, `stem` and `targets`, each [delay in samples, Doppler in radians a pulse, [VV, VH, HV, HH]].
"""
import json
import os
import sys

import numpy as np

DWELLS = 3


def as_sent(manifest, path):
    """V's and H's trains from their .npy files, through the transmitter's droop, with a peak of 1."""
    names = [one["name"] for one in manifest["files"] if one["holds"].endswith(" train")]
    trains = np.array([np.load(os.path.join(os.path.dirname(path), name)) for name in names])
    return trains / manifest["scaling"]["scale"] if manifest["export"].get("real") else trains / abs(trains).max()


def echoes(case):
    manifest = json.load(open(case["manifest"]))
    trains = as_sent(manifest, case["manifest"])
    radar, real = manifest["radar"], manifest["export"].get("real")
    m = np.arange(DWELLS * trains.shape[1])
    sent = np.tile(trains, DWELLS)
    if real:
        # Doppler shifts the positive frequencies one way and their image the other.
        spectrum = np.fft.fft(sent)
        sent = np.fft.ifft(spectrum * (1 + np.sign(np.fft.fftfreq(len(m)))))
    received = np.zeros(sent.shape, complex)
    for delay, theta, matrix in case["targets"]:
        s = np.array([complex(*one) for one in matrix]).reshape(2, 2)[: len(sent), : len(sent)]
        received += np.roll(s @ (sent * np.exp(1j * theta * m / (radar["pri"] * radar["sampleRate"]))), delay, axis=1)
    noise = np.random.default_rng(1).standard_normal((*received.shape, 2)) @ [1, 1j] / np.sqrt(2)
    for c, on in enumerate("vh"[: len(sent)]):
        np.save(f"{case['stem']}-{on}.npy", received[c].real if real else received[c].astype("c8"))
        np.save(f"{case['stem']}-noise-{on}.npy", noise[c].astype("c8"))


def measure(case):
    """Of the middle dwell, whose neighbours are whole."""
    manifest = json.load(open(case["manifest"]))
    maps = np.load(f"{case['stem']}-maps.npy")
    assert maps.dtype == np.complex64 and len(maps) == DWELLS
    size = abs(maps[1])
    _, f, gate = np.unravel_index(size.argmax(), size.shape)
    found = {"filter": int(f), "gate": int(gate), "cells": [[[float(z.real), float(z.imag)] for z in maps[1][:, i, k]] for i, k in case["cells"]]}
    own = size[:, case["cells"][0][0]].copy()
    per_chip, peak = manifest["radar"]["samplesPerChip"], own[0, gate]
    lags = np.arange(own.shape[1]) - gate
    if manifest["export"]["chips"] != "rectangular":
        own[:, lags % per_chip != 0] = 0
    own[:: max(1, len(own) - 1), abs(lags) < manifest["receiver"]["mainLobe"] * per_chip] = 0
    found["sidelobeDb"] = float(20 * np.log10(own.max() / peak + 1e-30))
    if os.path.exists(f"{case['stem']}-noise-maps.npy"):
        # The matched filter turns noise of unit power into 1 / energy.
        power = np.mean(abs(np.load(f"{case['stem']}-noise-maps.npy")[:, 0]) ** 2, axis=(0, 2))
        energy = np.sum(abs(as_sent(manifest, case["manifest"])[0]) ** 2)
        found["lossDb"] = (10 * np.log10(power * energy)).tolist()
    others = [np.load(name) if name.endswith(".npy") else np.fromfile(name, "c8").reshape(maps.shape) for name in case.get("others", [])]
    assert all(other.shape == maps.shape for other in others)
    found["differences"] = [float(abs(other - maps).max() / abs(maps).max()) for other in others]
    return found


print(json.dumps([{"echoes": echoes, "measure": measure}[sys.argv[1]](case) for case in json.load(sys.stdin)]))
