import { type CheckContext, checkShape } from "@/lib/geometry/check";
import { measureGround } from "@/lib/geometry/ground";
import type { Finding } from "@/lib/geometry/types";
import type { AxisOrder } from "@/lib/words/place";
import { applyOperation, type Operation } from "../model/operations";
import { countCorners, type Piece, piecesFromShape, shapeFromPieces, type Totals } from "../model/pieces";
import { readTypedShape } from "../model/typed-shape";

async function measure(pieces: Piece[]): Promise<Totals> {
  const { area, perimeter } = await measureGround(shapeFromPieces(pieces));
  return { area, perimeter, vertices: countCorners(pieces) };
}

/** Everything in the editor that calls GEOS. */
export const TASKS = {
  async inspect(input: { pieces: Piece[]; context: CheckContext }): Promise<{ findings: Finding[]; totals: Totals }> {
    return {
      findings: await checkShape(shapeFromPieces(input.pieces), input.context),
      totals: await measure(input.pieces),
    };
  },
  async operate(input: {
    pieces: Piece[];
    operation: Operation;
  }): Promise<{ pieces: Piece[]; before: Totals; after: Totals }> {
    const pieces = await applyOperation(input.pieces, input.operation);
    return { pieces, before: await measure(input.pieces), after: await measure(pieces) };
  },
  async read(input: { text: string; order: AxisOrder }): Promise<Piece[]> {
    return piecesFromShape(await readTypedShape(input.text, input.order));
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type TaskResult<Name extends TaskName> = { value?: TaskOutput<Name>; error?: string };
