"""The yardstick for a check of positions: shapely 2's STRtree finds the zones that hold each place.

Reads a JSON file of GeoJSON `zones` and of `places`, and prints the pairs found and the milliseconds of CPU time.
The tree may hold either side, and the two ways differ widely, so both are timed.
"""
import json
import sys
import time

import numpy
import shapely
from shapely.geometry import shape

with open(sys.argv[1]) as file:
    given = json.load(file)
zones = [shape(geometry) for geometry in given["zones"]]
places = numpy.array(given["places"])


def timed(find, rounds):
    times = []
    for _ in range(rounds):
        began = time.process_time()
        pairs = find(shapely.points(places)).shape[1]
        times.append((time.process_time() - began) * 1000)
    return {"pairs": pairs, "rounds": times}


print(json.dumps({
    "version": shapely.__version__,
    "treeOfPlaces": timed(lambda points: shapely.STRtree(points).query(zones, "intersects"), int(sys.argv[2])),
    "treeOfZones": timed(lambda points: shapely.STRtree(zones).query(points, "intersects"), 1),
}))
