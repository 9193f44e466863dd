import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

from moo.indicators.nearest import nearest_distance, nearest_neighbours, nearest_row


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(0, 999), st.integers(1, 5), st.integers(2, 40), st.sampled_from([2, 5, 1000]))
def test_the_search_agrees_with_all_pairs_even_on_ties(seed, m, count, levels):
    points, others = np.random.default_rng(seed).integers(levels, size=(2, count, m)).astype(float)
    table = cdist(points, others)
    assert nearest_row(points, others).tolist() == table.argmin(axis=1).tolist()
    assert np.allclose(nearest_distance(points, others), table.min(axis=1))
    for metric in ("euclidean", "cityblock"):
        table = cdist(points, points, metric) + np.diag(np.full(count, np.inf))
        rows, distances = nearest_neighbours(points, metric == "cityblock")
        assert rows.tolist() == table.argmin(axis=1).tolist()
        assert np.allclose(distances, table.min(axis=1))
