"""read.py FORMAT BITS FILE...: prints what each file holds, as JSON. BITS is half a memory word."""
import json
import sys
from pathlib import Path

import decoders
import readers

FORMATS = {
    "sigmf": readers.sigmf,
    "csv": readers.csv,
    "npy": readers.npy,
    "mat": readers.mat,
    "wav": readers.wav,
    "cf32": readers.raw("<f4"),
    "ci16": readers.raw("<i2"),
    "hackrf": readers.raw("i1"),
    "bladerf": decoders.bladerf,
    "pluto": decoders.pluto,
    "rs-wv": decoders.wv,
    "keysight-mxg": decoders.mxg,
    "keysight-vxg": decoders.vxg,
    "keysight-m8190a": decoders.m8190a,
    "tek-wfmx": decoders.wfmx,
    "coe": decoders.coe,
    "mif": readers.mif,
    "mem": readers.mem,
}

name, bits, *paths = sys.argv[1:]
print(json.dumps([FORMATS[name](Path(path), int(bits)) for path in paths], default=lambda array: array.tolist()))
