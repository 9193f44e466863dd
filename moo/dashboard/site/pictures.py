"""The picture for each link, as the dashboard would send it. `assets/site/pictures.js` reads it."""

import json
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field, replace
from hashlib import blake2b
from pathlib import Path
from typing import Any

from moo.dashboard.designs import message, table
from moo.dashboard.designs.card import card, nothing_feasible
from moo.dashboard.designs.choices import Choices
from moo.dashboard.exports import offline
from moo.dashboard.lessons.link import Link
from moo.dashboard.player import run_cache
from moo.dashboard.player.stream import all_messages
from moo.dashboard.player.tuning.luck import luck_caption, luck_plan
from moo.dashboard.slides.atlas_tiles import atlas_caption, atlas_tiles
from moo.dashboard.slides.inside import InspectorState, inside_slide
from moo.dashboard.slides.lab import MAX_KEPT, Lab, lab_pool
from moo.dashboard.slides.lab_ranking import rank_schemes
from moo.dashboard.slides.lab_slides import lab_slide
from moo.dashboard.slides.slide import Slide
from moo.dashboard.state.setup import Setup
from moo.dashboard.state.url import PlayerPosition
from moo.experiments.analysis.atlas import Atlas
from moo.experiments.analysis.pairwise_tests import PairwiseTests
from moo.experiments.atlas import DETAILS, atlas_plan, atlas_spec
from moo.experiments.plan import Plan
from moo.experiments.results import Results
from moo.figures.seeds import bands_figure, box_figure
from moo.figures.style import LANES, MODE_BAR
from moo.indicators.catalogue import INDICATORS

Json = dict[str, Any]

MAX_SLIDES = 3000  # for one choice: each takes about a twentieth of a second
_LUCK_HEIGHT = 280


@dataclass
class PictureWriter:
    """Writes data files into `folder`. Choices that have the same data share a file."""

    folder: Path
    run_plan: Callable[[Plan], Results]
    _runs: dict[tuple[Setup, PlayerPosition], str] = field(default_factory=dict)
    _results: dict[object, Results] = field(default_factory=dict)

    def picture(self, link: Link) -> Json:
        """What a page needs to show the link: the kind of picture, its file, and any notices."""
        setup, position, notices = link.read()
        if isinstance(setup, Lab):
            found = self._atlas(setup) if setup.view == "atlas" else self._lab(setup)
        elif link.page == "designs":
            found = self._designs(setup, link.choices)
        else:
            found = self._inside(setup, position) if position.inside else self._run(setup, position)
        return found | {"notices": [*notices, *found.get("notices", ())]}

    def luck(self, link: Link) -> str:
        """The file for “Is it luck?”"""
        setup = link.read()[0]
        assert isinstance(setup, Setup)  # a lesson offers it only with a link to Compare
        plan = luck_plan(setup)
        results = self._finished(replace(setup, seed=0), plan)
        tests = [_luck_test(results, name) for name in plan.indicators]
        return self._write({"caption": luck_caption(plan), "tests": tests})

    def _run(self, setup: Setup, position: PlayerPosition) -> Json:
        key = setup, replace(position, axes=PlayerPosition.axes)  # the page sets the axes
        if key not in self._runs:
            if not offline.fits(setup):
                raise ValueError(
                    f"Its runs have more than {offline.MAX_OFFLINE_BYTES // 2**20} MB of points. Lower the "
                    "budget or the population size."
                )
            messages = (each.encode() for each in all_messages(*key))
            self._runs[key] = self._write(offline.frame_layout(setup), messages)
        return {"kind": "player", "file": self._runs[key], "axes": position.axes}

    def _inside(self, setup: Setup, position: PlayerPosition) -> Json:
        cached_run = run_cache.lane_cached_run(setup, 0)
        explanation = cached_run.explain(max(position.generation, 1), setup.budget, lambda: None)

        def slides(row: int | None) -> list[Json]:
            return _every_step(lambda step: inside_slide(setup, explanation, InspectorState(step, row), None))

        unclicked, rows = slides(None), range(len(explanation.candidates))
        _check_slides(len(unclicked) * len(rows), "Lower the population size.")
        clicked = [self._write({"slides": slides(row)}) for row in rows]
        return {"kind": "slides", "file": self._write({"slides": unclicked, "clicked": clicked}), "step": 0}

    def _lab(self, lab: Lab) -> Json:
        pool = lab_pool(lab, lambda: None)
        keep, notices = min(lab.keep or pool.keep, len(pool.F), MAX_KEPT), [pool.note] if pool.note else []
        if lab.view == "all":
            ranking = rank_schemes(lab, pool, keep, lambda: None)
            tiles = [asdict(replace(tile, choice="")) for tile in ranking.tiles()]
            data = {"headline": ranking.sentence(), "tiles": tiles, "caption": ranking.meaning()}
            return {"kind": "tiles", "file": self._write(data), "notices": notices}
        slides = _every_step(lambda step: lab_slide(replace(lab, step=step), pool, keep))
        return {
            "kind": "slides",
            "file": self._write({"slides": slides}),
            "step": lab.step,
            "notices": notices,
        }

    def _atlas(self, lab: Lab) -> Json:
        plan = atlas_plan(atlas_spec(lab.algorithm, DETAILS[lab.detail], normalise=lab.normalise))
        atlas = Atlas(self._finished((lab.algorithm, lab.detail, lab.normalise), plan), lab.indicator)
        rows = atlas_tiles(atlas, finished=True, extra_query=None)
        data = {
            "headline": atlas.headline(),
            "tiles": [asdict(tile) for row in rows for tile in row],
            "columns": len(rows[0]),
            "caption": atlas_caption(lab),
            "sentences": list(atlas.sentences()),
        }
        return {"kind": "tiles", "file": self._write(data)}

    def _designs(self, setup: Setup, choices: Choices) -> Json:
        runs = run_cache.whole_runs(setup)
        if not any(len(run.front()) for run in runs):
            raise ValueError(nothing_feasible(runs))
        labels = [f"{style.name}: {label}" for style, label in zip(LANES, setup.labels(), strict=False)]
        designs = table.of_lanes(runs, labels) if runs[1:] else table.of_solutions(runs[0], runs[0].front())
        choices, notices = choices.restrict_to(designs)
        data = {
            "answer": message.answer(designs, choices, lambda _: ""),
            "table": message.table(designs),
            "cards": [card(designs, row) for row in range(len(designs))],
        }
        return {"kind": "designs", "file": self._write(data), "notices": notices}

    def _finished(self, key: object, plan: Plan) -> Results:
        if key not in self._results:
            self._results[key] = self.run_plan(plan)
        return self._results[key]

    def _write(self, data: object, messages: Iterable[bytes] = ()) -> str:
        """A script, since a page that is opened from a disk may load nothing else. Returns its name."""
        parts = [offline.packed(each) for each in (json.dumps(data, allow_nan=False).encode(), *messages)]
        script = f"document.currentScript.parts = {json.dumps(parts)};\n".encode()
        name = f"{blake2b(script, digest_size=8).hexdigest()}.js"
        self.folder.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(script)
        return name


def _every_step(slide: Callable[[int], Slide]) -> list[Json]:
    first = slide(0)
    _check_slides(first.last, "Take fewer points.")
    return [each.message() for each in (first, *map(slide, range(1, first.last + 1)))]


def _check_slides(count: int, remedy: str) -> None:
    if count > MAX_SLIDES:
        raise ValueError(
            f"It needs {count:,} pictures, and a site holds {MAX_SLIDES:,} for a choice. {remedy}"
        )


def _luck_test(results: Results, indicator: str) -> Json:
    found = PairwiseTests(results, indicator).table()
    figures = (
        draw(results, results.plan.cells, indicator, _LUCK_HEIGHT) for draw in (box_figure, bands_figure)
    )
    return {
        "indicator": INDICATORS[indicator].about.title,
        "charts": [
            {"figure": each.to_json(), "config": MODE_BAR, "height": _LUCK_HEIGHT} for each in figures
        ],
        "verdict": found.verdict,
        "warnings": found.warnings,
        "title": found.title,
        "heads": found.heads,
        "rows": [[{"text": entry.text, "best": bool(entry.best)} for entry in row] for row in found.rows],
        "notes": " ".join(found.all_notes),
    }
