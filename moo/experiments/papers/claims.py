"""Whether a paper's claims hold in our results. As in the papers, they are judged by the means."""

from typing import NamedTuple

from moo.core.messages import plural
from moo.experiments.papers.printed import Claim
from moo.experiments.papers.rerun import Rerun
from moo.experiments.papers.verdicts import mean_losses, printed_losses
from moo.experiments.results import Results


class JudgedClaim(NamedTuple):
    text: str
    verdict: str  # "holds" or "does not hold"
    evidence: str


def judge_claim(rerun: Rerun, claim: Claim, results: Results) -> JudgedClaim:
    """The rerun must have every row of the claim's tables."""
    cases = _cases(claim, [mean_losses(rerun, name, results) for name in claim.tables])
    printed = _cases(claim, [printed_losses(rerun, name) for name in claim.tables])
    ours, theirs = (sum(_bears_out(rerun, claim, case) for case in each) for each in (cases, printed))
    holds = ours == len(cases) > 0 if claim.needs == "all" else ours > len(cases) / 2
    if claim.within and len(cases) == 1:
        factor = max(cases[0].values()) / min(cases[0].values())
        evidence = f"The means differ by a factor of {factor:.2f}, and we allow {claim.within:g}."
    else:
        what = f"The means lie within a factor of {claim.within:g}" if claim.within else "It is the best"
        evidence = f"{what} in {ours} of {plural(len(cases), 'case')}"
        evidence += f", and in {theirs} by the printed means." if printed else "."
    return JudgedClaim(claim.text, "holds" if holds else "does not hold", evidence)


def _cases(claim: Claim, tables: list[dict[str, dict[str, float]]]) -> list[dict[str, float]]:
    """For each row that the claim is about, the losses of the columns that it compares."""
    return [
        {column: losses[column] for column in claim.among or losses}
        for table in tables
        for row, losses in table.items()
        if not claim.rows or row in claim.rows
    ]


def _bears_out(rerun: Rerun, claim: Claim, losses: dict[str, float]) -> bool:
    if claim.within:
        return max(losses.values()) <= claim.within * min(losses.values())
    best = claim.best or rerun.paper.name
    return losses[best] < min(loss for column, loss in losses.items() if column != best)
