"""A lesson's Markdown as HTML. HTML in it stays text, and formulas become MathML, which needs no script."""

import re
from collections.abc import Mapping, Sequence
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

_WIDE = re.compile(r'(<pre|<table|<div class="math \w+")>')


def to_html(text: str) -> str:
    """What may be too wide for the page can take the focus, so that the keys scroll it."""
    return _WIDE.sub(r'\1 tabindex="0">', _MARKDOWN.render(text))


def line_to_html(text: str) -> str:
    return _MARKDOWN.renderInline(text)


def _formula(latex: str, options: Mapping[str, Any]) -> str:
    """One that cannot be read is shown as it was typed."""
    try:
        math = convert_to_element(latex, display="block" if options["display_mode"] else "inline")
    except Exception:  # the converter's errors have no common base
        return f"<code>{escape(latex)}</code>"
    for element in math.iter():
        # The converter's own output would turn a < in \text{…} into markup.
        element.text = element.text and unescape(element.text)
        for name in ("href", "style", "class", "src"):
            element.attrib.pop(name, None)
    return tostring(math, encoding="unicode")


def _image_as_link(_renderer: object, tokens: Sequence[Token], at: int, *_: object) -> str:
    """The site fetches nothing from elsewhere."""
    address = str(tokens[at].attrs["src"])
    return f'<a href="{escape(address)}">{escape(tokens[at].content or address)}</a>'


_MARKDOWN = MarkdownIt("js-default").use(
    dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True, renderer=_formula
)
_MARKDOWN.add_render_rule("image", _image_as_link)
