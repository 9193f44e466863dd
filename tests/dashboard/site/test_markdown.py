from html.parser import HTMLParser

import pytest

from moo.dashboard.site.markdown import to_html


class Parsed(HTMLParser):
    def __init__(self, markdown):
        super().__init__()
        self.tags, self.attributes, self.text = set(), {}, ""
        self.feed(to_html(markdown))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes |= dict(attributes)

    def handle_data(self, data):
        self.text += data


def test_emphasis_tables_and_formulas_are_typeset():
    found = Parsed("**Größe** $f_1 \\le 2$\n\n| a |\n|---|\n| b |")
    assert {"strong", "math", "msub", "table"} <= found.tags
    assert "Größe f1≤2" in found.text


@pytest.mark.parametrize("markdown", ["a <img src=x> b", "$\\text{<img src=x>}$", "$\\left(<img src=x>$"])
def test_html_stays_text_in_words_and_in_formulas(markdown):
    found = Parsed(markdown)
    assert "img" not in found.tags
    assert "<img src=x>" in found.text.replace("\xa0", " ")


@pytest.mark.parametrize("markdown", ["[a](javascript:b)", "$\\href{javascript:b}{a}$", "![a](javascript:b)"])
def test_no_link_holds_a_script(markdown):
    assert "href" not in Parsed(markdown).attributes


def test_two_prices_are_not_a_formula():
    assert to_html("$5 or $6") == "<p>$5 or $6</p>\n"


@pytest.mark.parametrize("markdown", ["```\ncode\n```", "$$x$$", "| a |\n|---|\n| b |"])
def test_what_may_scroll_sideways_can_take_the_focus(markdown):
    assert Parsed(markdown).attributes["tabindex"] == "0"


def test_a_picture_from_elsewhere_becomes_a_link():
    found = Parsed("![The rig](https://example.org/rig.png)")
    assert (found.tags, found.attributes) == ({"p", "a"}, {"href": "https://example.org/rig.png"})
