"""How one generation was made, told from the record of its replay."""

from moo.explanation.explanation import Explanation
from moo.explanation.pool import Pool

__all__ = ["Explanation", "Pool"]
