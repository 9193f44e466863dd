"""The four papers' tables: their settings and printed figures, and ours beside them."""
