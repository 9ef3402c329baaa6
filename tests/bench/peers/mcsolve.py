"""Quantum jumps for the problem of mesolve.py, on one thread. Prints CPU seconds, the last <n> and its standard error."""
import contextlib
import sys
import time
import numpy as np
import qutip as q

N, count = 15, int(sys.argv[1])
a, b = q.tensor(q.destroy(N), q.qeye(N)), q.tensor(q.qeye(N), q.destroy(N))
H = (-0.5 * (a.dag() * a + b.dag() * b) + 0.15 * (a.dag()**2 * a * a + b.dag()**2 * b * b)
     + 0.5j * (a.dag() * b - b.dag() * a) + 1j * (a - a.dag()) + 1j * (b - b.dag()))
problem = (H, q.tensor(q.basis(N), q.basis(N)), np.linspace(0, 10, 101), [a + b, 0.3 * a, 0.3 * b])
if q.__version__.startswith("4"):
    settings = dict(map_func=q.serial_map, progress_bar=None, options=q.Options(average_expect=False))
else:
    settings = dict(seeds=1, options={"map": "serial", "progress_bar": False, "keep_runs_results": True})
with contextlib.redirect_stdout(sys.stderr):
    start = time.process_time()
    run = q.mcsolve(*problem, e_ops=[a.dag() * a], ntraj=count, **settings)
    seconds = time.process_time() - start
last = np.real(np.array(run.expect)).reshape(count, -1)[:, -1]
print(seconds, last.mean(), last.std(ddof=1) / np.sqrt(count))
