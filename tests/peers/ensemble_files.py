"""Files go both ways between geograph and binary-ensemble: ensemble_files.py BINARIES"""

import json
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

try:
    from binary_ensemble import BenDecoder, BenEncoder, bundle, codec, graph
except ImportError:
    print("skipped: this Python lacks binary-ensemble; ./dev test installs it")
    sys.exit(77)

BINARIES = Path(sys.argv.pop(1))
IOWA = Path(__file__).resolve().parents[2] / "docs/examples/iowa/counties.geojson"
VARIANTS = ["standard", "mkv_chain", "twodelta"]


def run(program, *arguments, text=None):
    command = [BINARIES / program, *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def output_of(program, *arguments, text=None):
    """Its standard output, if it succeeds with no warning."""
    result = run(program, *arguments, text=text)
    if result.returncode != 0 or result.stderr:
        raise AssertionError(f"{program} {arguments}: {result.stderr}")
    return result.stdout


def random_chain(seed):
    """Repeats, changes of two districts or of more, and labels that come and go."""
    draw = random.Random(seed)
    labels = draw.sample([0, 1, 2, 3, 200, 256, 65535], draw.randint(2, 5))
    plans = [[draw.choice(labels) for _ in range(draw.choice([1, 2, 7, 300]))]]
    for _ in range(60):
        changing = draw.sample(labels, draw.choice([1, 2, 2, 2, len(labels)]))
        share = draw.choice([0.05, 1])
        plans.append(
            [
                draw.choice(changing) if label in changing and draw.random() < share else label
                for label in plans[-1]
            ]
        )
    return plans


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def encode(self, plans, variant="twodelta"):
        path = self.folder / "theirs.ben"
        with BenEncoder(path, overwrite=True, variant=variant) as encoder:
            for plan in plans:
                encoder.write(plan)
        return path


class WhatGeographWrites(InFolder):
    def round_trip(self, plans):
        path = self.folder / "ours.ben"
        lines = "".join(" ".join(map(str, plan)) + "\n" for plan in plans)
        output_of("geograph_to_ben", path, text=lines)
        self.assertTrue(list(BenDecoder(path)) == plans)
        self.assertEqual(BenDecoder(path).lookup(len(plans) - 1), plans[-1])
        codec.encode_ben_to_xben(
            path, self.folder / "ours.xben", overwrite=True, compression_level=0
        )
        self.assertTrue(list(BenDecoder(self.folder / "ours.xben", mode="xben")) == plans)
        return path.read_bytes()

    def test_random_chains_have_the_bytes_that_binary_ensemble_writes(self):
        for seed in range(40):
            with self.subTest(seed):
                plans = random_chain(seed)
                self.assertEqual(self.round_trip(plans), self.encode(plans).read_bytes())

    def test_runs_longer_than_16_bits(self):
        self.round_trip([[1] * n + [2] * (140_000 - n) for n in [139_999, 65_536, 65_535, 3]] * 2)
        self.round_trip([[1] * n + [2] * (131_070 - n) for n in [65_534, 65_535, 65_536]])

    def test_more_repeats_than_16_bits(self):
        self.round_trip([[1, 1, 2]] * 65_535 + [[1, 1, 1]] * 65_537 + [[2, 1, 1]])

    def test_a_long_chain_has_a_whole_plan_now_and_then(self):
        plans = [[1, 1, 2], [1, 2, 2]] * 25_003
        first = self.round_trip(plans[:1])[17:]
        second = self.round_trip(plans[1:2])[17:]
        frames = self.round_trip(plans)
        self.assertEqual(frames.count(first) + frames.count(second), 2)

    def test_the_recom_example(self):
        lines = output_of("recom_sampler", IOWA, "4", "50").splitlines()
        output_of("recom_sampler", IOWA, "4", "50", "-o", self.folder / "chain.ben")
        plans = [json.loads(line)["assignment"] for line in lines]
        self.assertEqual(list(BenDecoder(self.folder / "chain.ben")), plans)


class WhatGeographReads(InFolder):
    def setUp(self):
        super().setUp()
        lines = output_of("recom_sampler", IOWA, "5", "12").splitlines()
        chain = [[d + 1 for d in json.loads(line)["assignment"]] for line in lines]
        merged = [1 if d == 2 else d for d in chain[-1]]
        self.plans = [*chain, chain[-1], chain[-1], merged, chain[0], [60 * d for d in chain[1]]]
        self.graph = json.loads(output_of("geograph", "graph", IOWA, "--format", "gerrychain"))
        self.wanted = self.scores_of_lines(self.plans)

    def scores(self, plans, *flags):
        return output_of("geograph", "ensemble", IOWA, plans, "--by-district", *flags)

    def scores_of_lines(self, plans):
        path = self.folder / "plans.jsonl"
        path.write_text("".join(json.dumps(plan) + "\n" for plan in plans))
        return self.scores(path)

    def in_order_of(self, permutation):
        places = permutation["node_permutation_old_to_new"]
        olds = sorted(range(len(places)), key=lambda old: places[str(old)])
        return [[plan[old] for old in olds] for plan in self.plans]

    def write_bundle(self, variant="twodelta", sort="mlc"):
        path = self.folder / "plans.bendl"
        with bundle.BendlEncoder(path, overwrite=True) as encoder:
            encoder.add_graph(self.graph, sort=sort)
            encoder.add_metadata({"seed": 1})
            plans = self.in_order_of(graph.reorder(self.graph, sort)[1]) if sort else self.plans
            with encoder.ben_stream(variant=variant) as stream:
                for plan in plans:
                    stream.write(plan)
        return path

    def drop_ids(self):
        for node in self.graph["nodes"]:
            del node["GEOID"], node["NAME"]

    def test_ben_and_xben_of_each_variant(self):
        for variant in VARIANTS:
            with self.subTest(variant):
                ben = self.encode(self.plans, variant)
                xben = self.folder / "plans.xben"
                codec.encode_ben_to_xben(ben, xben, overwrite=True, n_threads=2, xz_block_size=500)
                self.assertEqual(self.scores(ben), self.wanted)
                self.assertEqual(self.scores(xben), self.wanted)

    def test_xben_with_several_batches(self):
        plans = [[1, 1, 2], [1, 2, 2], [2, 2, 1]] * 3_400
        squares = [[[[x, 0], [x + 1, 0], [x + 1, x + 1], [x, x + 1], [x, 0]]] for x in range(3)]
        row = self.folder / "row.geojson"
        row.write_text(
            "".join(json.dumps({"type": "Polygon", "coordinates": s}) + "\n" for s in squares)
        )
        lines = self.folder / "plans.jsonl"
        lines.write_text("".join(json.dumps({"assignment": plan}) + "\n" for plan in plans))
        codec.encode_jsonl_to_xben(lines, self.folder / "plans.xben")
        self.assertTrue(
            output_of("geograph", "ensemble", row, self.folder / "plans.xben")
            == output_of("geograph", "ensemble", row, lines)
        )

    def test_the_order_of_a_sorted_graph(self):
        _, permutation = graph.reorder(self.graph, "mlc")
        ben = self.encode(self.in_order_of(permutation))
        order = self.folder / "graph.json"
        order.write_bytes(bundle.BendlDecoder(self.write_bundle()).read_asset_bytes("graph.json"))
        self.assertEqual(self.scores(ben, "--order", order), self.wanted)
        self.assertIn("--order", run("geograph", "ensemble", IOWA, ben).stderr)

    def test_bundles_of_each_variant_and_sorting(self):
        for variant, sort in zip(VARIANTS, [None, "rcm", "mlc"], strict=True):
            with self.subTest(variant):
                path = self.write_bundle(variant, sort)
                self.assertEqual(self.scores(path), self.wanted)
                bundle.compress_stream(path)
                with bundle.BendlEncoder.append(path) as encoder:
                    encoder.add_asset("notes.txt", "added later", "text")
                self.assertEqual(self.scores(path), self.wanted)

    def test_a_bundle_without_ids_is_read_by_its_permutation(self):
        self.drop_ids()
        self.assertEqual(self.scores(self.write_bundle()), self.wanted)

    def test_a_bundle_that_was_sorted_twice_needs_ids(self):
        path = self.write_bundle()
        bundle.relabel_bundle(path, sort="rcm")
        self.assertEqual(self.scores(path), self.wanted)
        self.drop_ids()
        bundle.relabel_bundle(self.write_bundle(), sort="rcm")
        result = run("geograph", "ensemble", IOWA, path)
        self.assertEqual(result.returncode, 1)
        self.assertIn("not in the map's order", result.stderr)

    def test_a_damaged_bundle_gives_no_row(self):
        path = self.write_bundle()
        data = bytearray(path.read_bytes())
        data[data.index(b"TWODELTA BEN FILE") + 30] ^= 0x80
        path.write_bytes(data)
        result = run("geograph", "ensemble", IOWA, path)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, r"plans.bendl: plans? \d")

    def test_a_bundle_cannot_be_piped(self):
        command = [BINARIES / "geograph", "ensemble", IOWA, "/dev/stdin"]
        data = self.write_bundle().read_bytes()
        result = subprocess.run(command, input=data, capture_output=True, check=False)
        self.assertIn(b"Save the BENDL to a file", result.stderr)


if __name__ == "__main__":
    unittest.main()
