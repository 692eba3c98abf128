/** Each of these dialogs is open for as long as it is mounted. */
export interface ZoneDialogProps<Subject = { id: string; name: string }> {
  zones: Subject[];
  /** Called when it should go away, whether or not anything was done. */
  onClose: () => void;
  /** Called first, if the deed was done. */
  onDone: () => void;
}

export const idsOf = (zones: { id: string }[]): string[] => zones.map(({ id }) => id);
