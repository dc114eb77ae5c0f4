"""How a result shows itself in a notebook."""

import html
import re
from pathlib import Path

_BRIEF = re.compile(r"<section .*?</section>", re.DOTALL)
_CAVEATS = re.compile(r"<aside [^>]*>\s*<h2>(.*?)</h2>(.*?)</aside>", re.DOTALL)
# Charts and buttons need the report's scripts, and only its first retiree is shown.
_NOT_SHOWN = re.compile(
    r'<(article|li) data-view="\d+" hidden>.*?</\1>|<figure>.*?</figure>|<button .*?</button>',
    re.DOTALL,
)


def summary(folder: Path, tables: list[str]) -> str:
    """The report's answer and its caveats, and where the rest is."""
    where = html.escape(f"{folder}: {', '.join(tables)}")
    try:
        report = (folder / "report.html").read_text(encoding="utf-8")
    except OSError:
        return f"<p><code>{where}</code></p>"
    # The report has escaped users' text, so these tags are its own.
    report = report.partition("<script")[0]
    caveats = [
        f"<details><summary>{title}</summary>{body}</details>"
        for title, body in _CAVEATS.findall(report)
    ]
    shown = _NOT_SHOWN.sub("", "".join(_BRIEF.findall(report)[:1] + caveats))
    return f"<div>{shown}<p><code>{where}</code></p></div>"
