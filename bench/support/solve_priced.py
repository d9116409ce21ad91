"""Draws the peer's drops, saves them, and prints its totals and processor times.

Run: python3 solve_priced.py OUT_FILE DROPS USERS_PER_CELL ANTENNAS RATE_MBPS SPREAD_DEG|rayleigh
OUT_FILE holds complex doubles shaped (drops, users, cells, antennas), divided by the noise amplitude.
"""

import json
import sys
import time

import priced_peer
from priced_peer import np

out, drops, users, antennas, rate_mbps, spread = sys.argv[1:]
rng, spread_deg = np.random.default_rng(1), None if spread == "rayleigh" else float(spread)
cases = [priced_peer.draw_drop(rng, int(users), int(antennas), spread_deg) for _ in range(int(drops))]
np.array([g for g, _ in cases]).tofile(out)
gamma, budget = np.full(7 * int(users), 2 ** (float(rate_mbps) / 10) - 1), np.full(7, 20.0)
schemes = {}
for scheme in ["local", "local-noma", "coordinated-noma"]:
    start = time.process_time()
    designs = [priced_peer.solve(g, cell, gamma, budget, scheme) for g, cell in cases]
    schemes[scheme] = {"totalsW": [design and design.total for design in designs], "seconds": time.process_time() - start}
print(json.dumps({"userCells": [cell.tolist() for _, cell in cases], "schemes": schemes}))
