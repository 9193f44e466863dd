"""The way in for a problem that is a Python function. A page runs no code, so this says how to load it."""

import streamlit as st

from moo.core.problem import Problem
from moo.dashboard.designs.optimise import suitable_algorithm
from moo.dashboard.state import url
from moo.dashboard.state.setup import Setup, shared_problem
from moo.dashboard.ui import presenting
from moo.dashboard.ui.navigation import page_file
from moo.dashboard.ui.widgets import escape_markdown
from moo.problems import PROBLEMS

EXAMPLE = """\
import moo

def simulate(width, plies):
    return 0.2 * width * plies, width * plies**3

beam = moo.from_function(
    simulate,
    variables={"width": (1.0, 5.0), "plies": moo.Integer(2, 12)},
    objectives=["Mass (kg)", "Stiffness (N/mm)"],
    maximise=["Stiffness (N/mm)"],
    constraints=lambda width, plies: plies - 4 * width,  # at most 0
    catch=True,  # an exception counts as a failed evaluation
)
"""


def python_function() -> None:
    """How to load a function, and a link to a suitable run of each one that is loaded."""
    with st.popover("Use a Python function", width="stretch"), st.container(width=640):
        st.markdown(
            "Put it in a file like this one, and start the dashboard again with `moo --load mine.py`. "
            "This page then has a link to your problem."
        )
        st.code(EXAMPLE)
    for name, kind in PROBLEMS.items():
        if kind.family == Problem.family:
            problem = shared_problem(name)
            setup = Setup(problem, (suitable_algorithm(problem),))
            # On its way to the last generation, the player shows each one as it is made.
            query = url.write(setup, url.PlayerPosition(generation=setup.budget.amount))
            label = f"Optimise {escape_markdown(problem.about.title)} →"
            st.page_link(page_file("explore"), label=label, query_params=query | presenting.query())
