"""Removing the least valuable point, again and again, without valuing every point every time."""

import heapq
from collections.abc import Callable

import numpy as np

from moo.core.arrays import Bools
from moo.selection.scheme import Cut, Selection, Why, by_score


def prune(cut: Cut, worth: Callable[[int, Bools], float], why: Why = by_score) -> Selection:
    """`worth(i, present)` must never fall when another point goes. The first row loses a tie.

    An old value is then a lower bound, so only the point at the head of the queue needs a fresh one.
    A removed point's score is its worth when it went; a kept point's, its worth at the last removal.
    """
    present = np.ones(len(cut.F), np.bool_)
    queue = [(worth(i, present), i, 0) for i in range(len(present))]  # worth, point, turn of valuing
    heapq.heapify(queue)
    scores, removed = np.empty(len(present)), np.empty(len(present) - cut.keep, np.intp)
    for turn in range(len(removed)):
        while queue[0][2] < turn:
            stale = queue[0][1]
            heapq.heapreplace(queue, (worth(stale, present), stale, turn))
        value, loser, _ = heapq.heappop(queue)
        scores[loser], removed[turn] = value, loser
        if len(queue) > cut.keep:
            present[loser] = False
    for value, i, turn in queue:
        scores[i] = value if turn == len(removed) - 1 else worth(i, present)
    return Selection.after_removing(removed, scores, why)
