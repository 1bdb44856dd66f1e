"""Large inputs that are quick to make.

An input is bytes, or an iterable of bytes and of Holes, so that none need be in memory at once.
"""

import itertools
import lzma
import struct
import zipfile
import zlib

MB = 1 << 20
U32, U64 = 2**32 - 1, 2**64 - 1


class Hole(int):
    """So many zeros, which take no room on disk."""


def chain(*parts):
    for part in parts:
        yield from [part] if isinstance(part, (bytes, Hole)) else part


def repeated(piece, size):
    """About `size` bytes."""
    block = piece * max(1, MB // len(piece))
    return itertools.repeat(block, max(1, size // len(block)))


def numbered(pattern, thousands):
    """`pattern` so many thousand times, with another number of nine digits for each `#`."""
    block = b"".join(pattern.replace(b"#", b"@%03d" % i) for i in range(1000))
    return (block.replace(b"@", b"%d" % (100_000 + i)) for i in range(thousands))


def packed(pack, head, piece, size, tail):
    """Streams may follow one another in xz and in gzip, so one megabyte is packed, and repeated."""
    blocks = list(repeated(piece, size))
    return pack(head) + pack(blocks[0]) * len(blocks) + pack(tail)


def xz(data):
    return lzma.compress(data, preset=1)


def xz_of(head, piece, size, tail=b""):
    return packed(xz, head, piece, size, tail)


def gzip_of(head, piece, size, tail=b""):
    return packed(lambda data: zlib.compress(data, wbits=31), head, piece, size, tail)


def xz_with_dictionary(data, code):
    """The dictionary has 2 ** (12 + code / 2) bytes, as the first block's header has it."""
    stream = bytearray(xz(data))
    stream[16] = code
    stream[20:24] = struct.pack("<I", zlib.crc32(stream[12:20]))
    return bytes(stream)


def zip_of(head, piece, size, *, names=("plan.csv",), declared=None):
    """Every name has the one deflated member. `declared` replaces its (packed, unpacked) sizes."""

    def deflate(data, ending=zlib.Z_FULL_FLUSH):
        packer = zlib.compressobj(wbits=-15)
        return packer.compress(data) + packer.flush(ending)

    blocks = list(repeated(piece, size)) if size else []
    body = deflate(head) + deflate(b"".join(blocks[:1])) * len(blocks) + deflate(b"", zlib.Z_FINISH)
    crc = zlib.crc32(head)
    for block in blocks:
        crc = zlib.crc32(block, crc)
    sizes = declared or (len(body), len(head) + sum(map(len, blocks)))
    zip64 = struct.pack("<HHQQ", 1, 16, sizes[1], sizes[0] or len(body))
    members = directory = b""
    for name in map(str.encode, names):
        facts = struct.pack(
            "<5H3I2H", 45, 0, zipfile.ZIP_DEFLATED, 0, 33, crc, U32, U32, len(name), 20
        )
        place = struct.pack("<3H2I", 0, 0, 0, 0, len(members))
        directory += b"PK\1\2\55\0" + facts + place + name + zip64
        members += b"PK\3\4" + facts + name + zip64 + body
    end = struct.pack("<4H2IH", 0, 0, len(names), len(names), len(directory), len(members), 0)
    return members + directory + b"PK\5\6" + end
