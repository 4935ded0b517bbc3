"""General methods. Nothing here knows a paper.

Each package's own docstring says where to start: `equilibria`, `orbits`, `plane`, `bifurcations`,
`cycles`, `maps` and `persistence`. Beside them stand `sweep` and `symbolic`, and what all share:
`arguments`, `terms`, `text` and `tolerances`.
"""
