import re
import sys

import pytest

from moo import loading
from moo.app_files import APP_ROOT


@pytest.fixture(autouse=True)
def unloaded(monkeypatch):
    """The catalogues are as they were after each test."""
    monkeypatch.setattr(sys, "path", sys.path.copy())
    yield
    for script in loading.scripts():
        loading._unload(script)


@pytest.fixture
def guide(tmp_path):
    """The Python of docs/extending.md, as the one file that it describes."""
    page = (APP_ROOT / "docs/extending.md").read_text(encoding="utf-8")
    file = tmp_path / "mine.py"
    file.write_text("\n\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), encoding="utf-8")
    return file
