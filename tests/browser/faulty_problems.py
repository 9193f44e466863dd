"""The `moo` command with two more problems, for what no built-in one does."""

import numpy as np

import moo
from moo.cli import main
from moo.core.about import About


class HalfFailing(moo.PROBLEMS["zdt1"]):
    about = About("half-failing", "Half failing", "NaN where x1 > 0.5")
    family = "Faulty"
    objective_names = ("<b>cost</b> %{y}", "<img src=x onerror=alert(1)>")

    def objectives(self, X):
        return np.where(X[:, :1] > 0.5, np.nan, super().objectives(X))

    def true_front(self):
        return None

    def true_set(self):
        return None


class Impossible(moo.PROBLEMS["zdt1"]):
    about = About("impossible", "Impossible", "nothing is feasible")
    family = "Faulty"
    n_con = 1

    def inequalities(self, X):
        return 1 + X[:, :1]


if __name__ == "__main__":
    moo.PROBLEMS.update({problem.about.name: problem for problem in (HalfFailing, Impossible)})
    main()
