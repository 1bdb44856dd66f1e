"""Inputs that are large, or that declare or unpack to large sizes. Each has a name and a maker."""

# Each maker is called before the next case is taken, so it may use a loop's variables.
# ruff: noqa: B023

import itertools
import json
import struct

from packing import (
    MB,
    U32,
    U64,
    Hole,
    chain,
    gzip_of,
    numbered,
    repeated,
    xz,
    xz_of,
    xz_with_dictionary,
    zip_of,
)

IDS = [b"%d" % (19001 + 2 * i) for i in range(99)]

# BEN, XBEN and BENDL, as docs/layouts.md lays them out

STANDARD, MKVCHAIN, TWODELTA = b"STANDARD BEN FILE", b"MKVCHAIN BEN FILE", b"TWODELTA BEN FILE"
RUNS = struct.pack(">4H", 1, 50, 2, 49)
FRAME = struct.pack(">BBI", 16, 16, len(RUNS)) + RUNS
WIDE_FRAME = struct.pack(">BBI", 16, 16, 360) + struct.pack(">2H", 1, 0xFFFF) * 90
ONCE, MOST_TIMES = b"\0\1", b"\xff\xff"
BEN_START = TWODELTA + b"\0" + FRAME + ONCE
XBEN_START = TWODELTA + struct.pack(">BI", 0, 2) + RUNS + ONCE
CHANGE = struct.pack(">BHHBI2B", 1, 1, 2, 8, 2, 50, 49) + ONCE
GRAPH, PERMUTATION, CUSTOM = (2, b"graph.json"), (3, b"node_permutation_map.json"), (4, b"notes")
PERMUTATION_START = b'{"node_permutation_old_to_new":{'


def crc32c(data):
    crc = U32
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x82F63B78 if crc & 1 else 0)
    return crc ^ U32


def bendl(kind=CUSTOM, attachment=b"", plans=STANDARD + FRAME, *, finished=True, **declared):
    """A file with one attachment, and no checksum but the header's. `declared` replaces sizes."""
    true = dict(entries=1, attachment_size=len(attachment), plans_size=len(plans), count=1)
    told = true | declared
    number, name = kind
    directory = struct.pack("<I4H", told["entries"], number, 0, len(name), 0)
    directory += struct.pack("<QQI", 72, told["attachment_size"], 0) + name
    start = 72 + len(attachment)
    header = b"BENDL\0\0\1" + struct.pack("<HHBBHII", 1, 0, finished, 1, 0, 0, 0)
    header += struct.pack("<QQ", start + len(plans), told.get("directory_size", len(directory)))
    header += struct.pack("<QQq", start, told["plans_size"], told["count"])
    return chain(header + struct.pack("<II", crc32c(header), 0), attachment, plans, directory)


def ben_cases():
    for name, start in (
        ("standard", STANDARD),
        ("mkvchain", MKVCHAIN),
        ("twodelta", TWODELTA + b"\0"),
    ):
        yield f"{name}-declares-4GB.ben", lambda: start + struct.pack(">BBI", 1, 1, U32)
        yield (
            f"{name}-long-runs.ben",
            lambda: start + WIDE_FRAME + ONCE,
        )
    yield "3GB-frame.ben", lambda: [STANDARD + struct.pack(">BBI", 1, 1, 3 << 30), Hole(3 << 30)]
    yield "change-declares-4GB.ben", lambda: BEN_START + struct.pack(">BHHBI", 1, 1, 2, 1, U32)
    yield (
        "change-of-65535-units.ben",
        lambda: BEN_START + struct.pack(">BHHBIH", 1, 1, 2, 16, 2, 0xFFFF) + ONCE,
    )
    yield "many-plans.ben", lambda: STANDARD + FRAME * 200_000
    yield "many-changes.ben", lambda: BEN_START + CHANGE * 200_000
    yield "many-repeats.ben", lambda: MKVCHAIN + (FRAME + MOST_TIMES) * 10
    yield "many-plans-cut-off.ben", lambda: STANDARD + FRAME * 100_000 + FRAME[:-1]
    yield "3GB-of-zeros.ben.gz", lambda: gzip_of(STANDARD, b"\0", 3 << 30)

    def batch(count):
        return XBEN_START + struct.pack(">BI", 2, count)

    yield "endless-frame.xben", lambda: xz_of(STANDARD, RUNS, 3 << 30)
    yield "3GB-of-zeros.xben", lambda: xz_of(MKVCHAIN, b"\0", 3 << 30)
    yield "declares-4e9-runs.xben", lambda: xz(TWODELTA + struct.pack(">BI", 0, U32))
    yield "declares-4e9-changes.xben", lambda: xz(batch(U32))
    yield "full-batch-of-long-changes.xben", lambda: xz_of(batch(4_000_000), b"\xff", 64 * MB)
    yield "dictionary-192MB.xben", lambda: xz_with_dictionary(XBEN_START, 31)
    yield "dictionary-4GB.xben", lambda: xz_with_dictionary(XBEN_START, 40)
    yield "many-empty-streams.xben", lambda: xz(XBEN_START) + xz(b"") * 1_000_000
    yield "500MB-of-padding.xben", lambda: [xz(XBEN_START), Hole(500 * MB)]


def bendl_cases():
    for field, value in [
        ("entries", U32),
        ("directory_size", U64),
        ("attachment_size", U64),
        ("plans_size", U64),
        ("count", 2**63 - 1),
    ]:
        yield f"declares-{field}.bendl", lambda: bendl(**{field: value})
    yield "2GB-directory.bendl", lambda: chain(bendl(directory_size=2 << 30), Hole(2 << 30))
    yield (
        "unfinished-long-runs.bendl",
        lambda: bendl(plans=STANDARD + WIDE_FRAME, finished=False),
    )
    yield "notes-unpack-to-3GB.bendl", lambda: bendl(CUSTOM, xz_of(b"", b" ", 3 << 30))
    for name, kind in ("graph", GRAPH), ("permutation", PERMUTATION):
        yield f"{name}-unpacks-to-3GB.bendl", lambda: bendl(kind, xz_of(b"{", b" ", 3 << 30))
        yield f"{name}-deep.bendl", lambda: bendl(kind, xz_of(b"", b"[", 20 * MB))
    yield "graph-dictionary-4GB.bendl", lambda: bendl(GRAPH, xz_with_dictionary(b"{}", 40))
    yield (
        "graph-valid-200MB.bendl",
        lambda: bendl(GRAPH, xz_of(b'{"nodes":[{"id":0}]', b" ", 200 * MB, b"}")),
    )
    yield "graph-1e6-nodes.bendl", lambda: bendl(GRAPH, b"".join(graph(1000)))
    yield "permutation-1e6.bendl", lambda: bendl(PERMUTATION, permutation(1_000_000))


def json_lines_cases():
    start = b'{"assignment":['
    line = json.dumps({"assignment": [1] * 50 + [2] * 49}).encode() + b"\n"
    long_line = line[:-2] + b',"x":[' + b"0," * (7 * MB) + b"0]}\n"
    yield "endless-line.jsonl.xz", lambda: xz_of(start, b"1,", 3 << 30)
    yield "7e6-units.jsonl.xz", lambda: xz_of(start, b"1,", 14 * MB, b"1]}\n")
    yield "long-lines.jsonl.xz", lambda: xz(long_line) * 6
    yield "many-plans.jsonl.xz", lambda: xz_of(line, line, 40 * MB)
    yield "blank-lines.jsonl.xz", lambda: xz_of(line, b"\n", 50 * MB)
    yield "deep.jsonl.xz", lambda: xz_of(start, b"[", 10 * MB)
    yield (
        "1e6-ids.jsonl.xz",
        lambda: xz(
            b"".join(chain(b'{"assignment":{', numbered(b'"#":1,', 1000), b'"19001":1}}\n'))
        ),
    )


# Orders and tables


def graph(thousands):
    return chain(b'{"nodes":[', numbered(b'{"id":#},', thousands), b'{"id":0}]}')


def permutation(count):
    return PERMUTATION_START + b",".join(b'"%d":%d' % (i, i) for i in range(count)) + b"}}"


def order_cases():
    nodes = b'{"nodes":[' + b",".join(b'{"id":%s}' % id for id in IDS) + b"]"
    edge = b'{"source":19001,"target":19003}'
    yield "1e6-nodes.json", lambda: graph(1000)
    yield "large-graph.json", lambda: chain(nodes, repeated(b" ", 200 * MB), b"}")
    yield (
        "2e6-edges.json",
        lambda: chain(nodes, b',"links":[', repeated(edge + b",", 64 * MB), edge, b"]}"),
    )
    yield (
        "an-attribute-for-each-node.json",
        lambda: chain(b'{"nodes":[', numbered(b'{"id":#,"a#":1},', 100), b'{"id":0}]}'),
    )
    yield (
        "sparse-attributes.json",
        lambda: chain(b'{"nodes":[', numbered(b'{"id":#,"a#":1},', 9), b'{"id":0}]}'),
    )
    yield "deep-graph.json", lambda: chain(b'{"nodes":', b"[" * MB, b"]" * MB, b"}")
    yield "unpacks-to-3GB.json.gz", lambda: gzip_of(b"{", b" ", 3 << 30)
    yield "1e6-ids.json", lambda: chain(b"[", numbered(b'"#",', 1000), b"1]")
    yield "1e6-ids.txt", lambda: numbered(b"#\n", 1000)
    yield "1e6-ids-on-a-line.txt", lambda: numbered(b"#,", 1000)
    yield "permutation-1e6.json", lambda: permutation(1_000_000)
    yield "permutation-to-1e19.json", lambda: PERMUTATION_START + b'"0":%d}}' % U64
    yield "1e6-rows.csv", lambda: many_rows(1000)
    yield "large-3GB.csv", lambda: chain(plan(), Hole(3 << 30))


def plan(more=b"", headings=b""):
    """A plan of two districts, with `more` after each row's."""
    rows = (b"%s,%d%s\n" % (id, 1 + i // 50, more) for i, id in enumerate(IDS))
    return b"GEOID,district" + headings + b"\n" + b"".join(rows) + b"\n" * 4096


def many_rows(thousands):
    return chain(plan(), numbered(b"#,1\n", thousands))


def many_columns(thousands):
    return plan(b",1" * 1000 * thousands, b"".join(numbered(b",p#", thousands)))


def json_table_cases():
    yield "1e6-records.json", lambda: chain(b"[", numbered(b'{"GEOID":#,"d":1},', 1000), b"{}]")
    yield "a-name-for-each-record.json", lambda: chain(b"[", numbered(b'{"#":1},', 100), b"{}]")
    yield "sparse-records.json", lambda: chain(b"[", numbered(b'{"#":1},', 9), b"{}]")
    yield "1e6-objects.json", lambda: chain(b"{", numbered(b'"#":{"d":1},', 1000), b'"1":{}}')
    yield "1e6-members.json", lambda: chain(b'{"d":{', numbered(b'"#":1,', 1000), b'"1":1}}')
    yield (
        "a-name-for-each-object.json",
        lambda: chain(b"{", numbered(b'"#":{"a#":1},', 100), b'"1":{}}'),
    )
    yield "sparse-objects.json", lambda: chain(b"{", numbered(b'"#":{"a#":1},', 6), b'"1":{}}')
    yield "1e6-rows.json", lambda: chain(b"[", numbered(b"[#,1],", 1000), b"[]]")
    yield "wide-row.json", lambda: chain(b"[[", numbered(b"#,", 1000), b"1]]")
    yield "deep.json", lambda: b"[" * MB + b"]" * MB
    yield (
        "large-records.json",
        lambda: chain(b"[", repeated(b'{"GEOID":19001,"d":1},', 200 * MB), b"{}]"),
    )
    yield (
        "long-id-of-many-districts.json",
        lambda: chain(b'{"assignment":{"', b"7" * MB, b'":[', b"1," * 5000, b"1]}}"),
    )


def table_cases():
    yield "1e6-rows.csv", lambda: many_rows(1000)
    yield "1e6-copies.csv", lambda: chain(plan(), repeated(b"19001,1\n", 8 * MB))
    yield "9000-columns.csv", lambda: many_columns(9)
    yield "50000-columns.csv", lambda: many_columns(50)
    yield "10MB-id.csv", lambda: chain(plan(), repeated(b"7", 10 * MB), b",1\n")
    yield "10MB-heading.csv", lambda: plan(b",1", b"," + b"a" * (10 * MB))
    yield "10MB-value.csv", lambda: plan().replace(b"19001,1", b"19001," + b"a" * (10 * MB))
    yield "wide-row-above-narrow.csv", lambda: chain(b"a," * 9000, b"\n", numbered(b"#,1\n", 100))
    yield "large-3GB.csv", lambda: chain(plan(), Hole(3 << 30))


def zip_cases():
    yield "blank-100MB.zip", lambda: zip_of(plan(), b" " * 1023 + b"\n", 100 * MB)
    yield "unpacks-to-1GB.zip", lambda: zip_of(plan(), b"\n", 1 << 30)
    yield "large-rows-250MB.zip", lambda: zip_of(plan(), b"1,1\n", 250 * MB)
    yield "declares-256MB.zip", lambda: zip_of(plan(), b"", 0, declared=(512 * MB, 256 * MB))
    yield "declares-1e18.zip", lambda: zip_of(plan(), b"", 0, declared=(10**18, 10**18))
    yield "declares-too-little.zip", lambda: zip_of(plan(), b"\n", 500 * MB, declared=(0, MB))
    yield (
        "20-members-declare-256MB.zip",
        lambda: zip_of(
            b"{}", b"", 0, names=[f"{i}.json" for i in range(20)], declared=(0, 256 * MB)
        ),
    )


def link_cases():
    yield "2e6-pairs.csv", lambda: chain(b"from,to\n", repeated(b"19001,19003\n", 24 * MB))


# These take many minutes if a reader's work grows much faster than its input.


def quadratic_plan_cases():
    def comb(count):
        return b"a,," * count + b"\n" + b",1," * count + b"\n"

    yield "columns-filled-by-turns.csv", lambda: comb(4_000_000)
    yield "4MB-word-as-heading.csv", lambda: plan().replace(b"GEOID", b"a" * (4 * MB) + b"id")
    yield (
        "20000-members-declare-256MB.zip",
        lambda: zip_of(
            b"{}", b"", 0, names=[f"{i}.json" for i in range(20_000)], declared=(0, 256 * MB)
        ),
    )


def quadratic_link_cases():
    yield "250MB-heading.csv", lambda: plan(b",1", b"," + b"a" * (250 * MB))


def quadratic_ensemble_cases():
    def changes_of_a_large_map(count):
        whole = struct.pack(">BI", 0, 16) + struct.pack(">4H", 1, 62_000, 2, 62_000) * 8 + ONCE
        fields = (
            struct.pack(">HH", 1, 2),
            ONCE,
            struct.pack(">I", 16),
            struct.pack(">H", 62_000) * 16,
        )
        batch = struct.pack(">BI", 2, count) + b"".join(field * count for field in fields)
        return xz(TWODELTA + whole + batch)

    yield (
        "unfinished-1e6-units.bendl",
        lambda: bendl(plans=changes_of_a_large_map(100_000), finished=False),
    )


# Districts as shapes, and stored maps


def feature(district, ring):
    shape = {"type": "Polygon", "coordinates": [ring + ring[:1]]}
    return json.dumps({"type": "Feature", "properties": {"district": district}, "geometry": shape})


def box(x, y, width, height):
    return [[x, y], [x + width, y], [x + width, y + height], [x, y + height]]


def collection(features):
    return ('{"type":"FeatureCollection","features":[' + ",".join(features) + "]}").encode()


def shape_cases():
    def zigzag(count):
        return [[-97 + 7 * i / count, 42 + i % 2 / 1e3] for i in range(count)] + [
            [-90, 44],
            [-97, 44],
        ]

    def strips(count):
        yield from (feature(i, box(-97 + 7 * i / count, 40, 3 / count, 4)) for i in range(count))
        yield from (
            feature(count + i, box(-97, 40 + 4 * i / count, 7, 2 / count)) for i in range(count)
        )

    grid = itertools.product(range(224), range(128))
    yield "300000-points.geojson", lambda: collection([feature(1, zigzag(300_000))])
    yield (
        "28000-districts.geojson",
        lambda: collection(
            feature(i, box(-97 + x / 32, 40 + y / 32, 1 / 32, 1 / 32))
            for i, (x, y) in enumerate(grid)
        ),
    )
    yield (
        "5000-copies.geojson",
        lambda: collection(feature(i, box(-97, 40, 7, 4)) for i in range(5000)),
    )
    yield "4e6-crossings.geojson", lambda: collection(strips(1000))
    yield (
        "deep.geojson",
        lambda: collection([feature(1, box(-97, 40, 7, 4))]).replace(b"[[[", b"[" * MB),
    )
    yield "unpacks-to-3GB.geojson.gz", lambda: gzip_of(collection([])[:-2], b" ", 3 << 30)


def stored_map(size):
    """The start of a .ggr file, up to the data of its first section. Its checksum is wrong."""
    return b"\x89GGR\r\n\x1a\n" + struct.pack("<I", 2) + bytes(36) + struct.pack("<QQ", size, 0)


def pickled_region(size, ggr):
    """A Region whose state is {"ggr": ggr}, in opcodes of protocol 4."""
    start = b"\x80\x04cpygeograph\nRegion\n)\x81}\x8c\x03ggr\x8e" + struct.pack("<Q", size)
    return chain(start, ggr, b"sb.")


def load_cases():
    yield "declares-1e18.ggr", lambda: stored_map(56 * 2**54)
    yield "280MB-section.ggr", lambda: [stored_map(280 * MB), Hole(280 * MB)]
    yield "large-3GB-section.ggr", lambda: [stored_map(2800 * MB), Hole(2800 * MB)]
    yield "3GB-of-zeros.ggr", lambda: [Hole(3 << 30)]


def unpickle_cases():
    def of_size(size):
        return pickled_region(64 + size, [stored_map(size), Hole(size)])

    yield "declares-1e18.pickle", lambda: pickled_region(64, stored_map(56 * 2**54))
    yield "100MB-section.pickle", lambda: of_size(112 * MB)
    yield "large-500MB-section.pickle", lambda: of_size(504 * MB)


# The cases, and the ways in which each is read.
GROUPS = [
    (ben_cases, ["ensemble"]),
    (bendl_cases, ["ensemble"]),
    (json_lines_cases, ["ensemble"]),
    (order_cases, ["order"]),
    (json_table_cases, ["plan"]),
    (table_cases, ["plan", "join", "link", "ensemble"]),
    (link_cases, ["link"]),
    (zip_cases, ["plan"]),
    (shape_cases, ["plan"]),
    (load_cases, ["load"]),
    (unpickle_cases, ["unpickle"]),
    (quadratic_plan_cases, ["plan"]),
    (quadratic_link_cases, ["link"]),
    (quadratic_ensemble_cases, ["ensemble"]),
]
