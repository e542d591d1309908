"""Compressed parts, which may not unpack out of all proportion."""

import io
import math
import zipfile
import zlib

from numpy.lib import format as npy

# A real network unpacks to twice its size, and a tagger, which is small, to a dozen times.
_ALLOWANCE, _GREATEST_RATIO = 64 << 20, 16
_GZIP = 31
_HEADER_READERS = {(1, 0): npy.read_array_header_1_0, (2, 0): npy.read_array_header_2_0}


def compressed(data: bytes) -> bytes:
    """As gzip. Weights hold no repeats worth a reference, and seeking them only makes the file larger."""
    packer = zlib.compressobj(wbits=_GZIP, memLevel=9, strategy=zlib.Z_HUFFMAN_ONLY)
    return packer.compress(data) + packer.flush()


def decompressed(data: bytes) -> bytes:
    unpacker = zlib.decompressobj(_GZIP)
    unpacked = unpacker.decompress(data, _ALLOWANCE + _GREATEST_RATIO * len(data))
    if not unpacker.eof:
        raise ValueError("cut off, or too large")
    return unpacked


def oversize(data: bytes) -> int:
    """The size that an `.npz` claims in its headers, if that is out of all proportion, or else 0."""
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
