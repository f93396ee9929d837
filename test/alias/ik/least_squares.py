"""For each skeleton on stdin, the least weighted squared miss that SciPy finds from a few starts."""

import json
import sys

import numpy as np
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation


def misses(angles: np.ndarray, problem: dict) -> np.ndarray:
    turns = Rotation.from_euler("xyz", angles.reshape(-1, 3)).as_matrix()
    axes, places = {-1: np.eye(3)}, {-1: np.zeros(3)}
    for i, parent in enumerate(problem["parents"]):
        places[i] = places[parent] + axes[parent] @ problem["offsets"][i]
        axes[i] = axes[parent] @ turns[i]
    return np.concatenate([g["weight"] ** 0.5 * (places[g["end"]] - g["position"]) for g in problem["goals"]])


def least_cost(problem: dict) -> float:
    low, high = np.radians([limit or [[-360, 360]] * 3 for limit in problem["limits"]]).reshape(-1, 2).T
    starts = np.random.default_rng(0).uniform(low, high, (2, len(low)))
    fits = [least_squares(misses, start, bounds=(low, high), args=(problem,), max_nfev=60) for start in starts]
    return min(2 * fit.cost for fit in fits)


json.dump([least_cost(problem) for problem in json.load(sys.stdin)], sys.stdout)
