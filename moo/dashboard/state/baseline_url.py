"""The baseline in a link, so that whoever opens it sees what was changed and what that did."""

from collections.abc import Mapping
from dataclasses import replace

from moo.dashboard.state import url
from moo.dashboard.state.changes import Changes
from moo.dashboard.state.setup import Setup


def write(changes: Changes, setup: Setup) -> dict[str, str]:
    """The keys of the baseline's lanes and seed. There are none until something has been changed."""
    baseline = changes.baseline(setup) if changes.is_latest(setup) else None
    if baseline is None:
        return {}
    before, now = (url.run_keys(each) for each in (baseline, setup))
    return {} if before == now else {url.BASELINE_PREFIX + key: text for key, text in before.items()}


def read(query: Mapping[str, str], setup: Setup) -> tuple[Changes, list[str]]:
    """As if the visitor had just changed the link's baseline into `setup`. A bad one is left out."""
    changes, prefix = Changes(), url.BASELINE_PREFIX
    keys = {key.removeprefix(prefix): text for key, text in query.items() if key.startswith(prefix)}
    if not keys:
        return changes, []
    compare = len(setup.lanes) > 1
    usual = {"lanes": len(setup.lanes)} if compare else {"algorithm": setup.lanes[0].about.name}
    defaults = {key: str(value) for key, value in {**usual, "seed": setup.seed}.items()}
    baseline, _, notices = url.read(defaults | keys | url.problem_keys(setup.problem), compare=compare)
    if notices:
        return changes, [f"The link's baseline is not shown. {notices[0]}"]
    changes.record(replace(baseline, problem=setup.problem))
    changes.record(setup)
    return changes, []
