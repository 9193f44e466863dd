"""What users bring and take away: saved runs, tables of points, and exports."""
