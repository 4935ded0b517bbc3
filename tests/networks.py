"""Seeded networks of plants and pollinators, as a Model and as a plain NumPy function."""

from dataclasses import dataclass

import numpy as np

from mutualism import Model


@dataclass
class Network:
    """x' = x (r - d [if a pollinator] + gain/(1 + h gain) - competition) + immigration."""

    growth: np.ndarray
    benefits: np.ndarray
    competition: np.ndarray
    immigration: float
    handling: float = 0.3

    @classmethod
    def seeded(cls, species, seed, immigration=1e-4, rivalry=0.0):
        """Half are plants. A third of the links exist, and every species has one."""
        random, half = np.random.default_rng(seed), species // 2
        links = (random.random((half, half)) < 0.3) | np.eye(half, dtype=bool)
        links = np.block([[0 * links, links], [links.T, 0 * links]])
        benefits = links * random.uniform(1.6, 2.4, links.shape) / links.sum(1)[:, None] ** 0.5
        competition = np.kron(np.eye(2), random.uniform(0, rivalry, (half, half)))
        np.fill_diagonal(competition, random.uniform(0.8, 1.1, species))
        growth = random.uniform(0.05, 0.2, species)
        return cls(growth.round(3), benefits.round(3), competition.round(3), immigration)

    @property
    def pollinators(self):
        return np.arange(len(self.growth)) >= len(self.growth) // 2

    def text(self):
        lines = [f"h = {self.handling}, d = 0.5"]
        for i, rate in enumerate(self.growth):
            gain, loss = (
                " + ".join(f"{a}*x{j}" for j, a in enumerate(matrix[i]) if a)
                for matrix in (self.benefits, self.competition)
            )
            own = f"{rate}{' - d' * self.pollinators[i].item()} - ({loss})"
            arrivals = f" + {self.immigration}" * bool(self.immigration)
            lines += [f"g{i} = {gain}", f"x{i}' = x{i}*({own} + g{i}/(1 + h*g{i})){arrivals}"]
        return "\n".join(lines)

    def model(self):
        return Model.from_text(self.text())

    def function(self, deaths):
        """The right-hand side for `solve_ivp`."""
        rates, h = self.growth - deaths * self.pollinators, self.handling
        benefits, competition, immigration = self.benefits, self.competition, self.immigration

        def rhs(_, x):
            gain = benefits @ x
            return x * (rates + gain / (1 + h * gain) - competition @ x) + immigration

        return rhs
