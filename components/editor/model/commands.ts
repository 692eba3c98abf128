import { usualMetres } from "./operation-names";
import {
  backOut,
  beginOperation,
  chooseTool,
  deleteSelection,
  goOn,
  redo,
  type Session,
  select,
  undo,
} from "./session";
import { finishSketch } from "./sketch";
import { ALL_TOOLS, TOOLS } from "./tools";

export type Command = (session: Session) => Session;

export const toggleSnapping: Command = (session) => ({ ...session, snapping: !session.snapping, aim: null });
export const toggleTracing: Command = (session) => ({ ...session, tracing: !session.tracing, aim: null });
export const confirm: Command = (session) => ({ ...session, confirmed: true });
export const beginStreet: Command = (session) =>
  session.operation?.kind === "street"
    ? session
    : beginOperation(session, { kind: "street", stretch: null, metres: usualMetres("corridor", session.units) });
const selectAll: Command = (session) => goOn(session, (free) => select(free, [...free.history.present.keys()]));

const toolCommand = (key: string): Command | undefined => {
  const tool = ALL_TOOLS.find((each) => TOOLS[each].key.toLowerCase() === key);
  return tool && ((session) => chooseTool(session, tool));
};

const PLAIN: Record<string, Command> = {
  enter: (session) => (session.operation ? confirm(session) : finishSketch(session)),
  escape: backOut,
  delete: deleteSelection,
  backspace: deleteSelection,
  s: toggleSnapping,
  f: toggleTracing,
  t: beginStreet,
};

const WITH_CONTROL: Record<string, Command> = { z: undo, y: redo, a: selectAll };

export function commandFor(
  event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">,
): Command | undefined {
  const key = event.key.toLowerCase();
  if (event.altKey) return undefined;
  if (event.ctrlKey || event.metaKey) return key === "z" && event.shiftKey ? redo : WITH_CONTROL[key];
  return PLAIN[key] ?? toolCommand(key);
}
