"""Problems typed as formulas.

A line becomes `tokens`, then a tree (`syntax`), which `compiler` turns into a `program` of the allowed
`operations`. No text is ever run as Python.
"""
