import type { DraftKind } from "./sketch";

/** Each of these dialogs is open for as long as it is mounted. */
export interface ZoneDialogProps<Subject = { id: string; name: string }> {
  zones: Subject[];
  /** Called when it should go away, whether or not anything was done. */
  onClose: () => void;
  /** Called first, if the action was done. */
  onDone: () => void;
}

/** The dialogs that serve drafts of zones and of policies alike. */
export interface DraftDialogProps extends Omit<ZoneDialogProps, "zones"> {
  kind: DraftKind;
  drafts: { id: string; name: string; prevIds?: string[] }[];
}
