"""The problem of kerr.c in Python. Prints million cavity-steps a second, then the mean |alpha|^2.

Usage: kerr.py numpy|numba STEPS
"""

import sys
import time

import numpy as np

N, DT = 1024, 0.02
SIGMA = DT**0.5 / 2


def change(x, y):
    shift = (-0.7022 + 0.0022 * (x * x + y * y)) * DT
    return shift * y - DT / 2 * x - 8 * DT, -DT / 2 * y - shift * x


def with_numpy(steps):
    rng = np.random.default_rng(1)
    x, y = np.zeros((2, N), np.float32)
    for _ in range(steps):
        noise = rng.standard_normal((2, N), np.float32) * np.float32(SIGMA)
        fx, fy = change(x, y)
        px, py = x + fx + noise[0], y + fy + noise[1]
        gx, gy = change(px, py)
        x, y = px + 0.5 * (gx - fx), py + 0.5 * (gy - fy)
    return x, y


def compile_with_numba():
    from numba import njit

    compiled_change = njit(fastmath=True)(change)

    @njit(fastmath=True)
    def run(steps):
        x, y = np.zeros(N), np.zeros(N)
        for _ in range(steps):
            for i in range(N):
                fx, fy = compiled_change(x[i], y[i])
                px, py = x[i] + fx + SIGMA * np.random.randn(), y[i] + fy + SIGMA * np.random.randn()
                gx, gy = compiled_change(px, py)
                x[i], y[i] = px + 0.5 * (gx - fx), py + 0.5 * (gy - fy)
        return x, y

    run(1)
    return run


run = with_numpy if sys.argv[1] == "numpy" else compile_with_numba()
steps = int(sys.argv[2])
start = time.perf_counter()
x, y = run(steps)
print(f"{N * steps / (time.perf_counter() - start) / 1e6:.1f} {np.mean(x * x + y * y):.2f}")
