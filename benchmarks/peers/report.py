"""The results as a Markdown table, and as a chart in SVG."""

import math
from dataclasses import dataclass
from html import escape

from .contests import Job
from .measure import Result

# The ratio that geograph aims at, which the chart marks.
AIM = 10


@dataclass(frozen=True)
class Row:
    job: Job
    peer: str
    version: str
    ours: Result
    theirs: Result
    from_files: bool
    answer: str

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.seconds

    @property
    def ratio_text(self) -> str:
        digits = 1 if self.ratio < 9.95 else 0
        return f"{self.over}{self.ratio:,.{digits}f}×"

    @property
    def over(self) -> str:
        return "over " if self.theirs.answer is None else ""


def _cost(result: Result) -> str:
    digits = 2 if result.seconds < 1 else 1 if result.seconds < 10 else 0
    return f"{result.seconds:.{digits}f} s, {result.peak_bytes / 1e6:,.0f} MB"


def table(rows: list[Row]) -> str:
    lines = ["| job | from | peer | version | its cost | geograph's | ratio | answers |"]
    lines.append("|---" * 8 + "|")
    for row in rows:
        cells = [row.job, "files" if row.from_files else "memory", row.peer, row.version]
        cells += [row.over + _cost(row.theirs), _cost(row.ours), row.ratio_text, row.answer]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


_WIDTH, _LEFT, _RIGHT, _TOP, _STEP = 760, 330, 80, 52, 22
# From Okabe and Ito's colour-blind-safe set.
_NEAREST, _OTHER = "#0072B2", "#A6D4F0"


def _text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(words, quote=False)}</text>'


def chart(rows: list[Row]) -> str:
    """A bar for each peer, on a logarithmic scale. The nearest peer of each job is the darkest."""
    least = min(0, math.floor(math.log10(min(row.ratio for row in rows))))
    most = max(2, math.ceil(math.log10(max(row.ratio for row in rows))))

    def x_of(ratio: float) -> float:
        return _LEFT + (_WIDTH - _LEFT - _RIGHT) * (math.log10(ratio) - least) / (most - least)

    bottom = _TOP + _STEP * len(rows)
    parts = [_text(12, 20, "The peer's time over geograph's, on one thread", 'font-weight="bold"')]
    for power in range(least, most + 1):
        x, colour = x_of(10.0**power), "#D55E00" if 10**power == AIM else "#ccc"
        parts.append(f'<path d="M{x:.0f} {_TOP - 4}V{bottom}" stroke="{colour}"/>')
        parts.append(_text(x, _TOP - 10, f"{10**power:,}×", 'text-anchor="middle"'))
    for i, row in enumerate(rows):
        y = _TOP + _STEP * i
        if i == 0 or rows[i - 1].job != row.job:
            parts.append(_text(12, y + 15, row.job, 'font-weight="bold"'))
        is_nearest = row.ratio == min(other.ratio for other in rows if other.job == row.job)
        start, end = sorted((x_of(1), x_of(row.ratio)))
        parts.append(_text(_LEFT - 8, y + 15, row.peer.replace("`", ""), 'text-anchor="end"'))
        parts.append(
            f'<rect x="{start:.0f}" y="{y + 3}" width="{end - start:.0f}" height="{_STEP - 6}" '
            f'fill="{_NEAREST if is_nearest else _OTHER}"/>'
        )
        parts.append(_text(end + 5, y + 15, row.ratio_text))
    size = f'width="{_WIDTH}" height="{bottom + 12}"'
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    )
    return "\n".join([head, f'<rect {size} fill="white"/>', *parts, "</svg>\n"])
