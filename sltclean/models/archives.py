"""Tells from its headers alone how large an `.npz` would be in memory."""

import io
import math
import zipfile

from numpy.lib import format as npy

# A real network unpacks to twice its size, and a tagger, which is small, to a dozen times.
_ALLOWANCE, _GREATEST_RATIO = 64 << 20, 16
_HEADER_READERS = {(1, 0): npy.read_array_header_1_0, (2, 0): npy.read_array_header_2_0}


def oversize(data: bytes) -> int:
    """The size that the archive claims, if that is out of all proportion, or else 0."""
    # NumPy would take anything else for a bare array, whatever archive follows it.
    if not data.startswith(b"PK"):
        raise ValueError("no archive")
    limit = _ALLOWANCE + _GREATEST_RATIO * len(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
        if size <= limit:
            size = sum(_array_size(archive, entry) for entry in archive.infolist())
    return size if size > limit else 0


def _array_size(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> int:
    # The other methods unpack a whole block, whatever size the header gives.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("unknown compression")
    with archive.open(entry) as file:
        start = io.BytesIO(file.read(1 << 14))
    shape, _, dtype = _HEADER_READERS[npy.read_magic(start)](start)
    # Empty rows and empty strings take room too, once they are made a list.
    return math.prod(max(abs(length), 1) for length in shape) * max(dtype.itemsize, 1)
