"""Write the stored tally and the papers' part of docs/evidence/validation.md, from a whole rerun.

    moo reproduce --whole --seeds 5 --out papers
    python -m scripts.write_validation papers

Each cell uses all the seeds that the folder holds of it, and must have five or more.
"""

import json
import sys
from dataclasses import asdict
from pathlib import Path

from moo.dashboard.app_files import APP_ROOT
from moo.experiments.execution.folder_store import FolderStore
from moo.experiments.execution.job import Job
from moo.experiments.papers.printed import PAPERS, paper
from moo.experiments.papers.rerun import rerun
from moo.experiments.papers.tally import STORED, Tally, stored_tally, tally

PAGE = APP_ROOT / "docs" / "evidence" / "validation.md"
START, END = "<!-- Written by scripts/write_validation.py -->\n", "<!-- The end of that part -->\n"


def measured(name: str, folder: Path) -> Tally:
    source = paper(name)
    claimed = {table for claim in source.claims for table in claim.tables}
    whole = rerun(
        name, [key for key, each in source.tables.items() if key in claimed or not each.ours], whole=True
    )
    if not (folder / name).is_dir():
        sys.exit(f"{folder / name} is missing. Run: moo reproduce --whole --seeds 5 --out {folder}")
    found = tally(whole, Job(whole.plan, FolderStore(folder / name, whole.plan, shared=True)).results())
    if found.seeds[0] < 5:
        sys.exit(f"Some cells have too few seeds. Run: moo reproduce {name} --whole --seeds 5 --out {folder}")
    return found


def section(name: str) -> str:
    found, source = stored_tally(name), paper(name)
    lead = f"{source.source}. {source.conventions}"
    basis = (
        f"This is from release {found.release}, with {found.seeds_text} where the paper has {source.runs}."
    )
    tables = "\n".join(table.markdown() for table in found.tables())
    return f"## {PAPERS[name]}\n\n{lead}\n\n{found.sentence()} {basis}\n\n{tables}\n"


def page() -> str:
    """The page as it should be, for the tally that is stored."""
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(START)
    return f"{before}{START}\n{''.join(map(section, PAPERS))}{END}{rest.partition(END)[2]}"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    tallies = {name: asdict(measured(name, Path(sys.argv[1]))) for name in PAPERS}
    Path(str(STORED)).write_text(json.dumps(tallies, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    PAGE.write_text(page(), encoding="utf-8")
