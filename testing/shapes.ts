export const polygon = (ring) => ({
  type: "FeatureCollection",
  features: [{ type: "Feature", properties: {}, geometry: { type: "Polygon", coordinates: [[...ring, ring[0]]] } }],
});

/** By its south-west corner and its side in degrees. By default it lies in Washington, DC. */
export const square = (west = -77.04, south = 38.9, side = 0.01) => {
  const [east, north] = [west + side, south + side].map((degrees) => Number(degrees.toFixed(7)));
  return polygon([
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ]);
};

/** Crosses itself at -77.035, 38.905. */
export const bowTie = () =>
  polygon([
    [-77.04, 38.9],
    [-77.03, 38.91],
    [-77.03, 38.9],
    [-77.04, 38.91],
  ]);
