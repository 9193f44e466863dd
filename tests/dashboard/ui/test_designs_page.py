from streamlit.testing.v1 import AppTest

import moo
from moo.dashboard.app_files import APP_ROOT
from moo.dashboard.player import run_cache
from moo.dashboard.state import url
from moo.dashboard.ui.runs.introduction import introduction
from tests import manual

COUNTED = """\
import moo
def f(x):
    f.calls += 1
    return x[0], 1 - x[0]
f.calls = 0
counted_rod = moo.from_function(f, [0], [1], n_obj=2)
"""


def test_a_stopped_run_is_not_computed_further_until_go_on(tmp_path):
    query = {"problem": "counted_rod", "algorithm": "nsga2", "pop_size": "8", "generations": "5"}
    (tmp_path / "counted.py").write_text(COUNTED)
    with manual.unloading():
        moo.extend.load_file(tmp_path / "counted.py")
        setup = url.read(query, compare=False)[0]
        f = setup.problem.functions[0]
        run_cache.lane_cached_run(setup, 0).run.until(2)
        before = f.calls
        page = AppTest.from_file(APP_ROOT / "app.py", default_timeout=120).switch_page("pages/designs.py")
        page.query_params.update(query)
        page.session_state["stopped setup"] = setup
        assert not page.run().exception
        assert f.calls == before
        assert any("front so far" in each.value and "24 evaluations" in each.value for each in page.markdown)
        next(each for each in page.button if each.label == "Go on").click().run()
        assert f.calls > before
        assert any("final front" in each.value and "48 evaluations" in each.value for each in page.markdown)
        assert introduction(setup).endswith("The whole run takes about 48 evaluations.")
