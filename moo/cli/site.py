"""`moo site`"""

import time
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from moo.cli.experiments import Workers
from moo.cli.terminal import plain_errors
from moo.core.messages import plural
from moo.dashboard.lessons.course import lessons_folder
from moo.dashboard.site.build import write_site
from moo.experiments.running import executor


def site(
    out: Annotated[Path, typer.Argument(help="A new or empty folder, or that of an earlier site.")],
    lessons: Annotated[
        Path | None, typer.Option(help="A folder of lesson files. By default MOO_LESSONS, or the built-in.")
    ] = None,
    workers: Workers = None,
) -> None:
    """Write the lessons as a static web site, which needs no Python and no network. This takes minutes."""
    started, report = time.monotonic(), partial(typer.echo, err=True)
    try:
        with plain_errors():
            written = write_site(lessons or lessons_folder(), out, executor(workers), report)
    except KeyboardInterrupt:
        report(f"Cancelled. Nothing in {out} was changed.")
        raise typer.Exit(130) from None
    seconds = time.monotonic() - started
    typer.echo(
        f"Wrote {plural(written.lessons, 'lesson')} with {plural(written.combinations, 'choice')} to {out}: "
        f"{plural(written.files, 'file')}, {written.size / 1e6:,.1f} MB, in {seconds:,.0f} s."
    )
    typer.echo(f"Open {out / 'index.html'}, or copy the folder to any web space.")
