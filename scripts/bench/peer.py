"""Times AequilibraE's kernel on the arrays that peer.ts wrote into a folder, and prints JSON."""
import json
import sys
import time

import numpy as np
import pandas as pd
from aequilibrae.paths import HyperpathGenerating


def read(name, dtype):
    return np.fromfile(f"{sys.argv[1]}/{name}", dtype=dtype)


edges = pd.DataFrame({
    "tail": read("tail", np.uint32),
    "head": read("head", np.uint32),
    "trav_time": read("cost", np.float64),
    "freq": read("frequency", np.float64),
})
origins, destinations = read("origins", np.uint32), read("destinations", np.uint32)
peer = HyperpathGenerating(edges)

start = time.perf_counter()
peer.assign(origins, destinations, np.ones(len(origins)), threads=1)
seconds = time.perf_counter() - start

# Its labels are only to be had one destination at a time, so they are read outside the timing.
cost = 0.0
for destination in np.unique(destinations) if sys.argv[2] == "cost" else []:
    starts = origins[destinations == destination]
    peer.run(int(starts[0]), int(destination), 1.0)
    labels = peer.u_i_vec[starts]
    cost += labels[labels < 1e18].sum()

print(json.dumps({"seconds": seconds, "cost": cost}))
