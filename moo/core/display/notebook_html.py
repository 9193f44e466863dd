"""The HTML in which a notebook shows our objects. It has no scripts, so it also shows where none may run."""

from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from moo.core.arrays import Floats

MAX_ROWS, MAX_COLUMNS = 8, 10
_MAX_DOTS = 300
_LEFT, _TOP, _WIDTH, _HEIGHT = 76, 8, 200, 140  # of a scatter's axes, in pixels


class BoldText(str):
    """A table's cell that stands out."""


def display(title: str, *parts: str) -> str:
    """`parts` are HTML from this file. The classes keep Jupyter from reading $ as mathematics."""
    return f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(title)}</b></p>{"".join(parts)}</div>'


def side_by_side(*parts: str) -> str:
    cells = "".join(f"<div>{part}</div>" for part in parts if part)
    return f'<div style="display: flex; flex-wrap: wrap; column-gap: 2em">{cells}</div>'


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>" if text else ""


def facts(rows: Iterable[tuple[str, object]]) -> str:
    """Names and values. A name without a value is left out."""
    cells = (_cell("th", name) + _cell("td", value) for name, value in rows if value != "")
    return "<table>" + "".join(f"<tr>{each}</tr>" for each in cells) + "</table>"


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    body = "".join(f"<tr>{''.join(_cell('td', value) for value in row)}</tr>" for row in rows)
    head = "".join(_cell("th", each) for each in heads)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def scatter(names: Sequence[str], points: Floats | None, true_front: Floats | None) -> str:
    """A small picture of the first two objectives, in the colour of the notebook's text."""
    layers = [
        (each[:: 1 + len(each) // _MAX_DOTS, :2], style)
        for each, style in ((true_front, 'stroke-width="2" opacity="0.35"'), (points, 'stroke-width="4"'))
        if each is not None and len(each)
    ]
    if len(names) < 2 or not layers:
        return ""
    everything = np.vstack([each for each, _ in layers])
    low, high = everything.min(axis=0), everything.max(axis=0)
    span = np.where(high > low, high / 2 - low / 2, 1)  # halved, so that huge penalties do not overflow
    right, bottom = _LEFT + _WIDTH, _TOP + _HEIGHT
    shapes = [f'<path d="M{_LEFT - 5} {_TOP}V{bottom + 5}H{right}" stroke-width="0.5"/>']
    for each, style in layers:
        pixels = (_LEFT, bottom) + (each / 2 - low / 2) / span * (_WIDTH, -_HEIGHT)
        dots = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in pixels.tolist())
        shapes.append(f'<path d="{dots}" {style} stroke-linecap="round"/>')
    labels = [
        (f"{low[0]:.3g}", f'x="{_LEFT}" y="{bottom + 19}"'),
        (f"{high[0]:.3g}", f'x="{right}" y="{bottom + 19}" text-anchor="end"'),
        (f"{low[1]:.3g}", f'x="{_LEFT - 9}" y="{bottom}" text-anchor="end"'),
        (f"{high[1]:.3g}", f'x="{_LEFT - 9}" y="{_TOP + 8}" text-anchor="end"'),
        (names[0], f'x="{_LEFT + _WIDTH // 2}" y="{bottom + 33}" text-anchor="middle"'),
        (names[1], f'transform="translate(12 {_TOP + _HEIGHT // 2}) rotate(-90)" text-anchor="middle"'),
    ]
    texts = "".join(f"<text {place}>{escape(text)}</text>" for text, place in labels)
    return (
        f'<svg width="{right + 6}" height="{bottom + 38}" role="img" aria-label="The front" font-size="11">'
        f'<g fill="none" stroke="currentColor">{"".join(shapes)}</g><g fill="currentColor">{texts}</g></svg>'
    )


def _cell(tag: str, value: object) -> str:
    text = escape(f"{value:.5g}" if isinstance(value, float) else str(value))
    content = f"<b>{text}</b>" if isinstance(value, BoldText) else text
    return f'<{tag} style="text-align: left; padding: 0.2em 0.6em">{content}</{tag}>'
