"""What a whole rerun of a paper comes to, and the tally that is stored with the package."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from moo.core.atomic_write import release
from moo.core.messages import join_words, plural
from moo.experiments.analysis.result_table import Entry, ResultTable
from moo.experiments.analysis.verdict import not_yet
from moo.experiments.papers.claims import JudgedClaim, judge_claim
from moo.experiments.papers.printed import DATA
from moo.experiments.papers.rerun import Rerun
from moo.experiments.papers.verdicts import VERDICTS, Judged, judge_all
from moo.experiments.results import Results

STORED = DATA / "tally.json"
NO_CAUSE = "We have found no cause."
_PHRASES = (  # for each of the verdicts
    "{} agreeing with ours",
    "{} within noise of ours",
    "{} with too few seeds to judge",
    "{} where ours are better",
    "{} where ours are worse",
    "{} not comparable",
)

Point = tuple[str, str, float, float]  # a cell's name, its verdict, the printed mean and ours


@dataclass(frozen=True)
class Tally:
    release: str
    seeds: list[int]  # the fewest and the most that a cell has
    counts: dict[str, dict[str, int]]  # by table and verdict
    table_seeds: dict[str, int]  # the fewest that a cell of each table has
    claims: list[JudgedClaim]
    misses: dict[str, list[str]]  # the cells where ours is worse, by their cause
    not_comparable: dict[str, int]  # by their reason
    readings: dict[str, list[str]]  # the cells of each other reading, by its title

    @property
    def seeds_text(self) -> str:
        return " to ".join(map(str, dict.fromkeys(self.seeds))) + " seeds"

    def sentence(self) -> str:
        held = sum(claim.verdict == "holds" for claim in self.claims)
        counted = _count_sentence(sum(map(Counter, self.counts.values()), Counter[str]()))
        return f"{held} of {len(self.claims)} claims hold. {counted}"

    def tables(self) -> list[ResultTable]:
        heads = ("Table", "Seeds", *(found.capitalize() for found in VERDICTS))
        counts = (
            [name, self.table_seeds[name], *(each.get(found, 0) for found in VERDICTS)]
            for name, each in self.counts.items()
        )
        tables = [
            _table("The claims", ("Claim", "Verdict", "Evidence"), self.claims),
            _table("The printed results", heads, counts),
            _table("Where ours are worse", ("Cells, as ours / printed", "Cause"), _listed(self.misses)),
            _table("Other readings", ("Cells, as ours / printed", "Reading"), _listed(self.readings)),
            _table(
                "What cannot be compared", ("Results", "Reason"), map(reversed, self.not_comparable.items())
            ),
        ]
        return [table for table in tables if table.rows]


def tally(rerun: Rerun, results: Results) -> Tally:
    """Of a rerun that has every row of each table that is printed, or that a claim needs."""
    paper, judged = rerun.paper, judge_all(rerun, results)
    readings = {
        table.title: [f"{_name(each)}: {_pair(each)}, {each.verdict}" for each in judged.pop(name)]
        for name, table in paper.tables.items()
        if table.reading_of
    }
    everything = [each for listed in judged.values() for each in listed]
    misses: dict[str, list[str]] = {}
    for each in sorted(everything, key=lambda each: not each.reason):
        if each.verdict == "ours worse":
            misses.setdefault(each.reason or NO_CAUSE, []).append(f"{_place(each)}: {_pair(each)}")
    seeds = [len(results.run_results(cell)) for cell in rerun.plan.cells]
    return Tally(
        release() or "unknown",
        [min(seeds), max(seeds)],
        {name: dict(Counter(each.verdict for each in listed)) for name, listed in judged.items()},
        {name: min(each.seeds for each in listed) for name, listed in judged.items()},
        [judge_claim(rerun, claim, results) for claim in paper.claims],
        misses,
        dict(Counter(each.reason for each in everything if each.verdict == "not comparable")),
        readings,
    )


@cache
def stored_tally(name: str) -> Tally:
    stored = json.loads(STORED.read_text(encoding="utf-8"))[name]
    return Tally(**stored | {"claims": [JudgedClaim(*each) for each in stored["claims"]]})


def rerun_sentence(rerun: Rerun, results: Results) -> str:
    if results.running:
        return not_yet(results)
    judged = judge_all(rerun, results)
    counts = Counter(
        each.verdict for listed in judged.values() for each in listed if each.verdict in VERDICTS
    )
    return _count_sentence(counts) if counts else "There are no printed figures to compare with ours."


def _count_sentence(counts: Counter[str]) -> str:
    """
    >>> _count_sentence(Counter(["agrees", "ours worse", "within noise", "agrees"]))
    'Of 4 printed results, we count 2 agreeing with ours, 1 within noise of ours and 1 where ours are worse.'
    """
    parts = [
        words.format(counts[found]) for found, words in zip(VERDICTS, _PHRASES, strict=True) if counts[found]
    ]
    return f"Of {plural(counts.total(), 'printed result')}, we count {join_words(parts)}."


def points(rerun: Rerun, results: Results) -> list[Point]:
    """The means that can be compared."""
    return [
        (_place(each), each.verdict, each.printed[0], each.ours[0])
        for listed in judge_all(rerun, results).values()
        for each in listed
        if each.verdict in VERDICTS[:-1] and isinstance(each.ours, tuple) and isinstance(each.printed, tuple)
    ]


def _name(each: Judged) -> str:
    return f"{'the test against ' * isinstance(each.ours, str)}{each.algorithm} on {each.problem}"


def _place(each: Judged) -> str:
    return f"Table {each.table.removesuffix('-marks')}, {_name(each)}"


def _pair(each: Judged) -> str:
    return " / ".join(
        side if isinstance(side, str) else f"{side[0]:.3g}" for side in (each.ours, each.printed)
    )


def _listed(cells: dict[str, list[str]]) -> list[tuple[str, str]]:
    return [("; ".join(names), text) for text, names in cells.items()]


def _table(title: str, heads: tuple[str, ...], rows: Iterable[Iterable[object]]) -> ResultTable:
    return ResultTable(title, heads, [[Entry(str(text)) for text in row] for row in rows])
