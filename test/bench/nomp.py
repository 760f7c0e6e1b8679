"""The baseline: Newtonized OMP (Mamandipoor, Ramasamy and Madhow, 2016) for this array.

It uses BLAS, exploits the separable steering vector, and is told the noise variance.
"""

import numpy as np

from model import Design

OVERSAMPLING = 2
MOST_PATHS = 40


class Nomp:
    def __init__(self, d: Design, w: np.ndarray):
        self.w = w.transpose(1, 0, 2)
        self.low, self.high = d.edges[0], d.edges[-1]
        self.ky = 2 * np.pi * d.dy * (np.arange(d.columns) - (d.columns - 1) / 2)
        self.kz = 2 * np.pi * d.dz * (np.arange(d.rows) - (d.rows - 1) / 2)
        count = max(1, round((self.high - self.low) * d.rows * d.dz * OVERSAMPLING))
        self.grid_u = np.linspace(-1, 1, round(2 * d.dy * d.columns * OVERSAMPLING), endpoint=False)
        self.grid_v = self.low + (np.arange(count) + 0.5) * (self.high - self.low) / count
        self.grid_vertical = self._vertical(np.exp(1j * np.outer(self.kz, self.grid_v))).conj()
        self.grid_horizontal = np.exp(-1j * np.outer(self.grid_u, self.ky))
        self.grid_energy = (np.abs(self.grid_vertical) ** 2).sum(axis=(0, 1))
        self.threshold = np.log(len(self.grid_u) * count) + 1

    def _vertical(self, az: np.ndarray) -> np.ndarray:
        return (self.w @ az.reshape(self.w.shape[0], self.w.shape[2], -1)).transpose(1, 0, 2)

    def _atoms(self, u: np.ndarray, v: np.ndarray, scale_y=1, scale_z=1) -> np.ndarray:
        ay = np.exp(1j * np.outer(self.ky, u)) * scale_y
        az = np.exp(1j * np.outer(self.kz, v)) * scale_z
        return (ay[:, None, :] * self._vertical(az)).reshape(-1, len(u))

    def _refine(self, y, u, v, x):
        """Levenberg-Marquardt on all directions and gains together."""
        k, damping = len(u), 1e-3
        a = self._atoms(u, v)
        residual = y - a @ x
        for _ in range(3):
            du = self._atoms(u, v, scale_y=1j * self.ky[:, None]) * x
            dv = self._atoms(u, v, scale_z=1j * self.kz[:, None]) * x
            jacobian = np.hstack([du, dv, a, 1j * a])
            normal, gradient = (jacobian.conj().T @ jacobian).real, (jacobian.conj().T @ residual).real
            for _ in range(6):
                step = np.linalg.solve(normal + damping * np.diag(np.diag(normal) + 1e-12), gradient).reshape(
                    4, k
                )
                trial = u + step[0], np.clip(v + step[1], self.low, self.high), x + step[2] + 1j * step[3]
                trial_a = self._atoms(*trial[:2])
                trial_residual = y - trial_a @ trial[2]
                if np.linalg.norm(trial_residual) < np.linalg.norm(residual):
                    (u, v, x), a, residual, damping = trial, trial_a, trial_residual, damping / 5
                    break
                damping *= 10
        return u, v, x, residual

    def __call__(self, y: np.ndarray, variance: float):
        """Returns (u, v, gains), with phases referred to element 0 as in steering."""
        u, v, x, residual = np.zeros(0), np.zeros(0), np.zeros(0, complex), y
        while len(u) < MOST_PATHS:
            folded = np.einsum("ntv,nt->nv", self.grid_vertical, residual.reshape(len(self.ky), -1))
            score = np.abs(self.grid_horizontal @ folded) ** 2 / self.grid_energy
            i, j = np.unravel_index(score.argmax(), score.shape)
            if score[i, j] < self.threshold * variance:
                break
            u, v = np.append(u, self.grid_u[i]), np.append(v, self.grid_v[j])
            a = self._atoms(u, v)
            gram = a.conj().T @ a
            x = np.linalg.solve(gram + 1e-6 * np.diag(np.diag(gram)), a.conj().T @ y)
            u, v, x, residual = self._refine(y, u, v, x)
        return u, v, x * np.exp(1j * (self.ky[0] * u + self.kz[0] * v))
