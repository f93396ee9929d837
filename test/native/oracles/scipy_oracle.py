"""Reads a JSON list of curves or actions on stdin, and writes SciPy's values for each."""

import json
import sys
from math import comb

import numpy as np
from scipy.integrate import quad
from scipy.interpolate import BSpline, CubicHermiteSpline, PchipInterpolator
from scipy.optimize import brentq


def curve(degree: int, knots: list, points: list, weights: list, params: list, order: int) -> list:
    """For each parameter, the point and its derivatives."""
    w = np.array(weights)[:, None]
    spline = BSpline(knots, np.hstack([np.array(points) * w, w]), degree)
    homogeneous = [spline(params, nu=k) for k in range(order + 1)]
    if np.all(w == 1):
        return np.stack([h[:, :3] for h in homogeneous], axis=1).tolist()
    result: list = []
    for k, h in enumerate(homogeneous):
        known = sum(comb(k, i) * homogeneous[i][:, 3:] * result[k - i] for i in range(1, k + 1))
        result.append((h[:, :3] - known) / homogeneous[0][:, 3:])
    return np.stack(result, axis=1).tolist()


def basis(support: list, params: list) -> list:
    return np.nan_to_num(BSpline.basis_element(support, extrapolate=False)(params)).tolist()


def hermite(times: list, values: list, inSlopes: list, outSlopes: list, params: list, order: int = 0) -> list:
    """Cycles outside the keys. SciPy takes one slope a key, so each segment is fitted alone."""
    segments = [
        CubicHermiteSpline(times[i : i + 2], values[i : i + 2], [outSlopes[i], inSlopes[i + 1]])
        for i in range(len(times) - 1)
    ]
    spline = segments[0]
    for segment in segments[1:]:
        spline.extend(segment.c, segment.x[1:])
    return spline(params, nu=order, extrapolate="periodic").tolist()


def pchip_slopes(times: list, values: list) -> list:
    return PchipInterpolator(times, values)(times, nu=1).tolist()


def by_length(degree: int, knots: list, points: list, weights: list, percents: list) -> dict:
    """The length, and the point at each percentage of it."""
    w = np.array(weights)[:, None]
    spline = BSpline(knots, np.hstack([np.array(points) * w, w]), degree)

    def speed(t: float) -> float:
        h, dh = spline(t), spline(t, nu=1)
        return float(np.linalg.norm(dh[:3] - dh[3] * h[:3] / h[3]) / h[3])

    def measure(start: float, end: float) -> float:
        return quad(speed, start, end, epsabs=1e-13, epsrel=1e-13, limit=200)[0]

    breaks = np.unique(knots[degree:-degree])
    distances = np.cumsum([0] + [measure(a, b) for a, b in zip(breaks, breaks[1:])])

    def point(distance: float) -> list:
        i = np.searchsorted(distances, distance) - 1
        t = brentq(lambda t: distances[i] + measure(breaks[i], t) - distance, *breaks[i : i + 2], xtol=1e-15)
        return (spline(t)[:3] / spline(t)[3]).tolist()

    return {"length": distances[-1], "points": [point(distances[-1] * p / 100) for p in percents]}


if __name__ == "__main__":
    answer = {f.__name__: f for f in (curve, basis, hermite, pchip_slopes, by_length)}[sys.argv[1]]
    json.dump([answer(**question) for question in json.load(sys.stdin)], sys.stdout, allow_nan=False)
