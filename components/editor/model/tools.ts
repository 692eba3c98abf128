export type Tool = "select" | "move" | "polygon" | "rectangle" | "circle" | "corridor" | "hole" | "split";

interface ToolRow {
  label: string;
  key: string;
  /** What the clicks describe: a ring, a line, or two points. */
  sketch?: "ring" | "line" | "pair";
  /** Works on what is already drawn. */
  needsShape?: boolean;
  /** Before the first click, and after it. */
  hints: [string, string];
}

export const TOOLS: Record<Tool, ToolRow> = {
  select: {
    label: "Select",
    key: "V",
    hints: ["Click a part to reshape it.", "Drag a vertex to move it, or an edge to add one."],
  },
  move: {
    label: "Move",
    key: "M",
    needsShape: true,
    hints: ["Drag a part to move it.", "Drag a part to move it."],
  },
  polygon: {
    label: "Polygon",
    key: "P",
    sketch: "ring",
    hints: ["Click to place the first corner.", "Click each corner. Click the first one or press Enter to finish."],
  },
  rectangle: {
    label: "Rectangle",
    key: "R",
    sketch: "pair",
    hints: ["Click one corner, or drag across the area.", "Click the opposite corner."],
  },
  circle: {
    label: "Circle",
    key: "C",
    sketch: "pair",
    hints: ["Click the centre.", "Click to set the radius, or type it."],
  },
  corridor: {
    label: "Corridor",
    key: "L",
    sketch: "line",
    hints: ["Click where the street or path starts.", "Click along it. Double-click or press Enter to finish."],
  },
  hole: {
    label: "Cut a hole",
    key: "H",
    sketch: "ring",
    needsShape: true,
    hints: [
      "Click the first corner of the area to cut out.",
      "Click each corner. Click the first one or press Enter to finish.",
    ],
  },
  split: {
    label: "Split",
    key: "X",
    sketch: "line",
    needsShape: true,
    hints: [
      "Click outside the zone to start the cutting line.",
      "Draw right across it. Double-click or press Enter to finish.",
    ],
  },
};

export const ALL_TOOLS = Object.keys(TOOLS) as Tool[];
