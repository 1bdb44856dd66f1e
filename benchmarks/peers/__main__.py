"""Times geograph beside its peers on the tiled maps, and checks that their answers agree.

It prints a table, draws a chart, and exits with 1 if an answer differs.
"""

import argparse
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple, get_args

from . import report
from .contests import CONTESTS, Contest, Entrant, Job, Program
from .measure import Result, Setting, measure, version_of, worker

ANOTHER_ANSWER = "DIFFERENT"


class Match(NamedTuple):
    contest: Contest
    ours: Result
    peer: Entrant
    version: str
    theirs: Result


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("./dev bench --peers", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--tiles", default="5", help="tiles a side; 5 make a tenth of a state")
    parser.add_argument("--only", nargs="+", choices=get_args(Job), help="run just these jobs")
    parser.add_argument("--limit", type=float, default=120, help="seconds before a run is stopped")
    parser.add_argument("--chart", type=Path, help="by default, build/peers/chart.svg")
    return parser.parse_args()


def prepare(arguments: argparse.Namespace) -> Setting:
    build: Path = arguments.build.resolve()
    maps = build / "peers/maps"
    programs = {
        "geograph": build / "release/bin/geograph",
        "mapshaper": build / "peers/node_modules/.bin/mapshaper",
        "crate": build / "peers/cargo/release/crate-peer",
    }
    harness = build / "release/bin/geograph_bench"
    subprocess.run([harness, "--tiles", arguments.tiles, "--write", maps], check=True)
    subprocess.run(worker("--planar"), cwd=maps, check=True)
    installed = {name: path for name, path in programs.items() if path.exists()}
    return Setting(maps, installed, arguments.limit)


def run(contest: Contest, setting: Setting) -> list[Match]:
    name = f"answer-{CONTESTS.index(contest)}"
    ours = measure(contest.ours, setting, name)
    if ours.answer is None:
        raise SystemExit(f"geograph's {contest.job} took over the limit. Raise --limit")
    matches = []
    for number, peer in enumerate(contest.peers):
        if (version := version_of(peer, setting)) is None:
            print(f"Left out, as it is not installed: {peer.name}", flush=True)
            continue
        print(f"Timing {contest.job}: {peer.name}", file=sys.stderr)
        theirs = measure(peer, setting, f"{name}-{number}")
        matches.append(Match(contest, ours, peer, version, theirs))
    return matches


def judge(job: Job, ours: Path | None, theirs: Path | None) -> str:
    # It is large, so it waits until all the peaks have been measured.
    from . import answers

    if ours is None or theirs is None:
        return "it was stopped"
    if job != "repair":
        return "same" if answers.agree(job, ours, theirs) else ANOTHER_ANSWER
    its, own = answers.missed_and_false(theirs), answers.missed_and_false(ours)
    return "{} missed and {} false, against {} and {}".format(*its, *own)


def main() -> int:
    arguments = parse_arguments()
    setting = prepare(arguments)
    chosen = [each for each in CONTESTS if not arguments.only or each.job in arguments.only]
    matches = [match for contest in chosen for match in run(contest, setting)]
    rows = []
    for contest, ours, peer, version, theirs in matches:
        from_files = isinstance(contest.ours, Program)
        verdict = judge(contest.job, ours.answer, theirs.answer)
        rows.append(report.Row(contest.job, peer.name, version, ours, theirs, from_files, verdict))
    if not rows:
        raise SystemExit("No peer of these jobs is installed")
    rows.sort(key=lambda row: (get_args(Job).index(row.job), row.ratio))
    print(report.table(rows))
    chart = arguments.chart or setting.maps.parent / "chart.svg"
    chart.write_text(report.chart(rows), encoding="utf-8")
    print(f"\nThe chart is {chart}")
    return int(any(row.answer == ANOTHER_ANSWER for row in rows))


if __name__ == "__main__":
    sys.exit(main())
