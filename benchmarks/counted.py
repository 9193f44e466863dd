"""For `moo --load`: a problem that leaves a byte in a file for each evaluation."""

import os
from pathlib import Path

import numpy as np

import moo
from moo.core.arrays import Floats


def _objectives(X: Floats) -> Floats:
    with Path(os.environ["TALLY"]).open("ab") as tally:
        tally.write(bytes(len(X)))
    return np.column_stack(((X**2).sum(axis=1), ((X - 1) ** 2).sum(axis=1)))


counted = moo.from_function(_objectives, lower=[0] * 5, upper=[1] * 5, vectorized=True)
