"""The wideband baseline: NOMP over azimuth, elevation and delay, with shrunk gains.

It uses BLAS and FFTs, and is told the noise variance.
Y is ports x RF chains x pilots, and the ports share each path's place and variance.
A delay is in units of 1 / pilot spacing.
"""

import numpy as np
import scipy.fft
import scipy.linalg

import model

MOST_PATHS = 600
MOST_PICKS = 60  # from one search
MOST_OVERLAP = 0.22  # between the sensing columns of two such picks
WEAK_BEAM_FLOOR = (
    0.3  # of the median energy: without it, aliases in the beams' nulls win and cost up to 3.5 dB
)
LEAST_SIGNIFICANCE = 3


def centred(count):
    return np.arange(count) - (count - 1) / 2


def dot(a, b):
    return (a.conj() * b).sum(axis=-2)


def energy_of(x):
    """Of each path, over the ports."""
    return (np.abs(x) ** 2).sum(axis=0)


class WidebandNomp:
    def __init__(self, d: model.Design, w: np.ndarray, pilots: int, ports: int, margin: float = 0.1):
        """Searches sin(elevation) over the design's interval, widened by margin on each side."""
        self.d, self.w, self.pilots, self.ports = d, w.transpose(1, 0, 2), pilots, ports
        self.low, self.high = d.edges[0] - margin, d.edges[-1] + margin
        self.ky, self.kz = 2 * np.pi * d.dy * centred(d.columns), 2 * np.pi * d.dz * centred(d.rows)
        self.kf = -2 * np.pi * centred(pilots)
        lines = max(1, round(2 * (self.high - self.low) * d.rows * d.dz))
        self.grid_v = self.low + (np.arange(lines) + 0.5) * (self.high - self.low) / lines
        self.grid_vertical = (
            self._vertical(np.exp(1j * np.outer(self.kz, self.grid_v))).conj().astype(np.complex64)
        )
        energy = pilots * (np.abs(self.grid_vertical) ** 2).sum(axis=(0, 1))
        self.grid_energy = energy + WEAK_BEAM_FLOOR * np.median(energy)
        alone = np.log(lines * 2 * d.columns * 2 * pilots) + 1
        # A sum of two scores has a longer tail, and this keeps its false alarms as rare.
        self.threshold = alone + (ports - 1) * np.log1p(alone + np.log(alone))

    def _vertical(self, az):
        return (self.w @ az.reshape(self.w.shape[0], self.w.shape[2], -1)).transpose(1, 0, 2)

    def _space(self, u, v, scale_y=1, scale_z=1):
        ay, az = np.exp(1j * np.outer(self.ky, u)) * scale_y, np.exp(1j * np.outer(self.kz, v)) * scale_z
        return (ay[:, None, :] * self._vertical(az)).reshape(-1, len(u))

    def _tones(self, delay):
        return np.exp(1j * np.outer(self.kf, delay))

    def _scores(self, residual):
        """|f^H r|^2 / |f|^2 over the ports, on the grid of u x v x delay, oversampled twice."""
        taps = scipy.fft.ifft(residual.astype(np.complex64), 2 * self.pilots, axis=2, norm="forward")
        by_column = taps.reshape(self.ports, self.d.columns, -1, 2 * self.pilots)
        seen = scipy.fft.fft(self.grid_vertical.transpose(0, 2, 1) @ by_column, 2 * self.d.columns, axis=1)
        return (seen.real**2 + seen.imag**2).sum(axis=0) / self.grid_energy[:, None]

    def _picks(self, scores, variance):
        """The highest peaks that barely overlap, as rows of u, v and delay, and their ridges."""
        at = np.array(np.nonzero(scores >= max(self.threshold * variance, 0.2 * scores.max())))
        i, j, k = at[:, np.argsort(-scores[tuple(at)])[:400]]
        places = np.array(
            [((i / len(scores) + 0.5) % 1 - 0.5) / self.d.dy, self.grid_v[j], k / (2 * self.pilots)]
        )
        space, tones = self._space(*places[:2]), self._tones(places[2])
        gram = np.abs((space.conj().T @ space) * (tones.conj().T @ tones))
        energy, kept = np.diag(gram), [0]
        overlap = gram / np.sqrt(np.outer(energy, energy))
        for candidate in range(1, len(energy)):
            if len(kept) < MOST_PICKS and overlap[candidate, kept].max() < MOST_OVERLAP:
                kept.append(candidate)
        return places[:, kept], (self.ports * variance * energy / scores[i, j, k])[kept]

    def _fit(self, y, places, ridge):
        space, tones = self._space(*places[:2]), self._tones(places[2])
        factor = scipy.linalg.cho_factor(
            (space.conj().T @ space) * (tones.conj().T @ tones) + np.diag(ridge), check_finite=False
        )
        x = scipy.linalg.cho_solve(factor, dot(space, y @ tones.conj()).T).T
        residual = y - (space * x[:, None]) @ tones.T
        return space, tones, factor, x, residual, np.sum(np.abs(residual) ** 2) + ridge @ energy_of(x)

    def _step(self, places, space, tones, x, residual):
        """Gauss-Newton on each coordinate of each path alone, and at most 0.4 of a beamwidth."""
        u, v, _ = places
        slopes = [
            (self._space(u, v, scale_y=1j * self.ky[:, None]), tones),
            (self._space(u, v, scale_z=1j * self.kz[:, None]), tones),
            (space, 1j * self.kf[:, None] * tones),
        ]
        step = [
            (x.conj() * dot(s, residual @ t.conj())).real.sum(axis=0)
            / (
                energy_of(x)
                * (
                    (dot(s, s) * dot(t, t)).real
                    - np.abs(dot(space, s) * dot(tones, t)) ** 2 / (dot(space, space).real * self.pilots)
                )
                + 1e-30
            )
            for s, t in slopes
        ]
        reach = 0.4 / np.array([[self.d.columns * self.d.dy], [self.d.rows * self.d.dz], [self.pilots]])
        return np.clip(step, -reach, reach)

    def _refine(self, y, variance, places, ridge, steps):
        """Moves the paths, learns each one's variance, and drops the insignificant."""
        fit = self._fit(y, places, ridge)
        for _ in range(steps):
            step = self._step(places, fit[0], fit[1], fit[3], fit[4])
            for length in (1, 0.4, 0.1):
                moved = places + length * step
                moved[1] = np.clip(moved[1], self.low, self.high)
                trial = self._fit(y, moved, ridge)
                if trial[-1] < fit[-1]:
                    places, fit = moved, trial
                    break
        power, spread = (
            energy_of(fit[3]) / self.ports,
            variance * np.diag(scipy.linalg.cho_solve(fit[2], np.eye(len(ridge)))).real,
        )
        kept = power > (1 + (LEAST_SIGNIFICANCE - 1) / self.ports) * spread
        places, ridge = places[:, kept], (variance / (power + spread))[kept]
        return places, ridge, *(self._fit(y, places, ridge)[3:5] if kept.any() else (np.zeros(0), y))

    def __call__(self, y: np.ndarray, variance: float) -> np.ndarray:
        """Returns the channel, ports x antennas x pilots."""
        places, ridge, residual = np.zeros((3, 0)), np.zeros(0), y
        for _ in range(40):
            scores, before = self._scores(residual), np.sum(np.abs(residual) ** 2)
            if scores.max() < self.threshold * variance or len(ridge) >= MOST_PATHS:
                break
            new_places, new_ridge = self._picks(scores, variance)
            places, ridge, _, residual = self._refine(
                y, variance, np.hstack([places, new_places]), np.append(ridge, new_ridge), 2
            )
            if before - np.sum(np.abs(residual) ** 2) < 2 * self.ports * variance:
                break
        if len(ridge):
            places, ridge, x, _ = self._refine(y, variance, places, ridge, 3)
        if not len(ridge):
            return np.zeros((self.ports, self.d.columns * self.d.rows, self.pilots))
        u, v, delay = places
        return (
            model.steering(self.d, u, v) * (x * np.exp(1j * (self.ky[0] * u + self.kz[0] * v)))[:, None]
        ) @ self._tones(delay).T
