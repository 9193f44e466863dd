import re
import sys
import types

import pytest

from moo.app_files import APP_ROOT
from moo.indicators.catalogue import INDICATORS
from moo.playback import url


def text(page):
    return (APP_ROOT / page).read_text(encoding="utf-8")


def run_examples(page, monkeypatch):
    module = types.ModuleType("example")
    monkeypatch.setitem(sys.modules, "example", module)
    for block in re.findall(r"```python\n(.*?)```", text(page), re.DOTALL):
        exec(block, vars(module))
    return module


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run(page, monkeypatch):
    assert len(run_examples(page, monkeypatch).run.front()) > 10


def test_the_example_links_open_without_a_notice():
    links = re.findall(r"^/compare\?(.*)", text("docs/dashboard.md"), re.MULTILINE)
    queries = [dict(pair.split("=") for pair in link.split("&")) for link in links]
    assert [url.read(query, compare=True)[2] for query in queries] == [[], []]


def test_every_indicator_is_documented_with_its_direction():
    rows = re.findall(r"^\| `(\w+)` \|[^|]*\| (\w+) \|", text("docs/indicators.md"), re.MULTILINE)
    assert rows == [(name, indicator.better) for name, indicator in INDICATORS.items()]
