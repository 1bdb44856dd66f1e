"""Runs geograph's readers on oversized input, with 2 GB of address space and 120 s each.

Each input is made in a temporary folder, read with `--threads 1` and with the default, and deleted.
A run passes if it gives a result, or an error that names the input, has a sentence of advice after
it, and leaves no output file. The exit code is 1 if any run does not pass.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from cases import FRAME, GROUPS, STANDARD
from packing import Hole, chain

MAP = str(Path(__file__).resolve().parents[2] / "docs/examples/iowa/counties.geojson")
CAPPED = ["sh", "-c", 'ulimit -v 2097152; ulimit -c 0; exec timeout 120 "$@"', "sh"]

# What follows the program's name. MAP is Iowa's 99 counties, and FILE is the input.
COMMANDS = {
    "ensemble": "ensemble MAP FILE",
    "order": "ensemble MAP small.ben --order FILE",
    "plan": "score MAP FILE",
    "join": "units MAP --join FILE",
    "link": "graph MAP --link FILE",
}
# These print one line for an error, as the program does. A pickle has no name to give.
SCRIPTS = {
    "load": "pygeograph.load(path)",
    "unpickle": "pickle.load(open(path, 'rb'))",
}
SCRIPT = """
import pickle, sys, pygeograph
path = sys.argv[1]
try:
    {}
except Exception as error:
    sys.exit(f"error: {{type(error).__name__}}: {{error}}")
"""


def write(path, content):
    with open(path, "wb") as file:
        for piece in chain(content):
            file.seek(piece, 1) if isinstance(piece, Hole) else file.write(piece)
        file.truncate()


def judge(code, message, name, files_left):
    """The outcome, in capitals if it is a failure."""
    if code == 124:
        return "HANG"
    if code not in (0, 1):
        return f"CRASH({code})"
    if code == 0:
        return "result" if files_left or name.endswith((".ggr", ".pickle")) else "NO-OUTPUT"
    if files_left:
        return "OUTPUT-LEFT"
    if "bad_alloc" in message or not (name in message or name.endswith(".pickle")):
        return "UNCLEAR"
    if not re.search(r"\. [A-Z]", message):
        return "NO-REMEDY"
    # The mark of an input that is well formed, and so must not be called damaged.
    if re.search(r"large-(graph|records)|valid", name) and re.search("damaged|no graph", message):
        return "MISLEADING"
    return "error"


def run(command, folder, name):
    """Returns the outcome, the seconds, and the last line of standard error."""
    output = folder / "output"
    output.mkdir()
    start = time.monotonic()
    done = subprocess.run(CAPPED + command, cwd=folder, capture_output=True)
    seconds = time.monotonic() - start
    message = (done.stderr.decode(errors="replace").splitlines() or [""])[-1]
    outcome = judge(done.returncode, message, name, any(output.iterdir()))
    shutil.rmtree(output)
    return outcome, seconds, message.removeprefix("geograph: ")


def commands_for(use, name, options):
    """Each way to run one case, with its label."""
    if use in SCRIPTS:
        if options.python:
            yield "python", [options.python, "-c", SCRIPT.format(SCRIPTS[use]), name]
        return
    words = [{"MAP": MAP, "FILE": name}.get(word, word) for word in COMMANDS[use].split()]
    command = [options.program, *words, "-o", "output/result.csv"]
    yield "1 thread", command + ["--threads", "1"]
    yield "default", command


def parse_options():
    def absolute(path):
        return str(Path(path).absolute())

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("program", type=absolute)
    parser.add_argument(
        "--python", type=absolute, help="one with pygeograph; else its cases are left out"
    )
    parser.add_argument("--only", default="", help="a regular expression for USE/NAME")
    parser.add_argument("--keep", type=Path, help="a folder to move the inputs that fail to")
    return parser.parse_args()


def main():
    options = parse_options()
    outcomes = []
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        write(folder / "small.ben", STANDARD + FRAME)
        for cases, uses in GROUPS:
            for name, make in cases():
                chosen = [use for use in uses if re.search(options.only, f"{use}/{name}")]
                runs = [(use, *way) for use in chosen for way in commands_for(use, name, options)]
                if not runs:
                    continue
                write(folder / name, make())
                for use, way, command in runs:
                    outcome, seconds, message = run(command, folder, name)
                    outcomes.append(outcome)
                    case = f"{use}/{name}"
                    print(
                        f"{outcome:10} {seconds:5.1f} s  {case:44} {way:8}  {message[:240]}",
                        flush=True,
                    )
                if options.keep and not all(map(str.islower, outcomes[-len(runs) :])):
                    options.keep.mkdir(exist_ok=True)
                    (folder / name).rename(options.keep / name)
                else:
                    (folder / name).unlink()
    failures = sum(not outcome.islower() for outcome in outcomes)
    print(f"{len(outcomes)} runs, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
