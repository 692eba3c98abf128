"""The yardstick for the rule map: native GEOS nodes the borders, makes faces of them, and finds each face's zones.

Reads a JSON list of GeoJSON geometries, and prints the number of faces and the milliseconds of each round.
"""
import json
import sys
import time
import warnings

from shapely.geometry import shape
from shapely.ops import polygonize, unary_union
from shapely.prepared import prep
from shapely.strtree import STRtree

warnings.simplefilter("ignore")


def cut(zones):
    faces = list(polygonize(unary_union([zone.boundary for zone in zones])))
    tree = STRtree(zones)
    prepared = [prep(zone) for zone in zones]
    # Shapely 2 gives indexes from query, and 1.8 from query_items.
    near = getattr(tree, "query_items", tree.query)
    points = (face.representative_point() for face in faces)
    return [[index for index in near(point) if prepared[index].contains(point)] for point in points]


with open(sys.argv[1]) as file:
    zones = [shape(geometry) for geometry in json.load(file)]
rounds = []
for _ in range(int(sys.argv[2])):
    began = time.perf_counter()
    faces = cut(zones)
    rounds.append((time.perf_counter() - began) * 1000)
print(json.dumps({"faces": len(faces), "rounds": rounds}))
