"""What every other part builds on: populations, problems, parameters and dominance."""
