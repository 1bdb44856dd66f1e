"""Runs an entrant in processes of its own, for its time and its peak memory.

A child's peak counts what its parent had when it started, so nothing large is imported here.
"""

import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from .contests import Call, Entrant

# As in the C++ harness: the least of up to five runs, or of those that start within ten seconds.
MOST_RUNS = 5
MOST_SECONDS = 10


@dataclass(frozen=True)
class Setting:
    maps: Path
    # By `Program.program`; one that could not be installed is missing.
    programs: dict[str, Path]
    # A run that takes longer is stopped.
    limit: float


@dataclass(frozen=True)
class Result:
    seconds: float
    peak_bytes: int
    # None if it was stopped at the limit.
    answer: Path | None


def version_of(entrant: Entrant, setting: Setting) -> str | None:
    """None if it is not installed."""
    if isinstance(entrant, Call):
        try:
            return metadata.version(entrant.package)
        except metadata.PackageNotFoundError:
            return None
    if entrant.program not in setting.programs:
        return None
    if entrant.program == "crate":
        manifest = Path(__file__).parent / "crate/Cargo.toml"
        return str(re.findall(r'geograph = "=(.*)"', manifest.read_text())[0])
    command: list[str | Path] = [setting.programs[entrant.program], "--version"]
    return subprocess.check_output(command, text=True).split()[-1]


def worker(*arguments: str) -> list[str]:
    return [sys.executable, "-m", f"{__package__}.worker", *arguments]


def measure(entrant: Entrant, setting: Setting, name: str) -> Result:
    """`name` is for the file of its answer."""
    runs: list[Result] = []
    while not runs or (len(runs) < MOST_RUNS and sum(r.seconds for r in runs) < MOST_SECONDS):
        runs.append(_run_once(entrant, setting, name))
        if runs[-1].answer is None:
            return runs[-1]
    return min(runs, key=lambda run: run.seconds)


def _run_once(entrant: Entrant, setting: Setting, name: str) -> Result:
    for earlier in setting.maps.glob(f"{name}.*"):
        earlier.unlink()
    if isinstance(entrant, Call):
        command = worker(entrant.function, name)
    else:
        command = [str(setting.programs[entrant.program])]
        command += entrant.arguments.replace("OUT", name).split()
    seconds, peak_bytes, output = _run_process(command, setting)
    if output is None:
        return Result(seconds, peak_bytes, None)
    if isinstance(entrant, Call) or entrant.times_itself:
        seconds = float(output.split()[-1])
    return Result(seconds, peak_bytes, next(setting.maps.glob(f"{name}.*")))


def _run_process(command: list[str], setting: Setting) -> tuple[float, int, str | None]:
    """The output is None if it was stopped."""
    one_thread = {**os.environ, "RAYON_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, cwd=setting.maps, env=one_thread, stdout=output, stderr=errors
        )
        alarm = threading.Timer(setting.limit, child.kill)
        alarm.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        finally:
            alarm.cancel()
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        if seconds >= setting.limit:
            return setting.limit, peak_bytes, None
        output.seek(0)
        errors.seek(0)
        if child.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{errors.read()}")
        return seconds, peak_bytes, output.read()
