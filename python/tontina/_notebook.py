"""How a result shows itself in a notebook."""

import html
import re
from pathlib import Path

_SECTION = re.compile(r"<section .*?</section>", re.DOTALL)
_CAVEATS = re.compile(r"<aside [^>]*>\s*<h2>(.*?)</h2>(.*?)</aside>", re.DOTALL)
# Charts and buttons need the report's scripts, and only its first retiree is shown.
_NOT_SHOWN = re.compile(
    r'<div data-view="\d+" hidden>.*?</div>\n(?=\n)|<figure>.*?</figure>|<button .*?</button>',
    re.DOTALL,
)


def summary(folder: Path, tables: list[str]) -> str:
    """The report's first sections and its caveats, and where the rest is."""
    where = html.escape(f"{folder}: {', '.join(tables)}")
    try:
        report = (folder / "report.html").read_text(encoding="utf-8")
    except OSError:
        return f"<p><code>{where}</code></p>"
    # The report has escaped users' text, so these tags are its own.
    report = report.partition("<script")[0]
    sections = _SECTION.findall(report)[:2]
    sections = sections[:1] if "<table" in "".join(sections[:1]) else sections
    caveats = [
        f"<details><summary>{title}</summary>{body}</details>"
        for title, body in _CAVEATS.findall(report)
    ]
    shown = _NOT_SHOWN.sub("", "".join(sections))
    return f"<div>{shown}{''.join(caveats)}<p><code>{where}</code></p></div>"
