"""Where an initial condition leads.

Densities are integrated as logarithms (`coordinates`), so none can cross zero, and so are the gaps
to other invariant boundaries (`walls`). `single` follows one orbit accurately with LSODA
(`stepping`), and `batch` thousands at once with Runge-Kutta and Rosenbrock steps. `first_orbit`
chooses a duration for a picture. Start reading at `single.orbit`.
"""

from mutualism.analysis.orbits.single import Orbit, integrate, orbit

__all__ = ["Orbit", "integrate", "orbit"]
