import type { Draft } from "./draft";

/** Work that the server has not confirmed. */
export interface Backup {
  id: string;
  /** The revision that it is based on; null when the draft is not known to exist yet. */
  revision: number | null;
  draft: Draft;
  /** The signatures of saves that got no answer, and so may have arrived. */
  unanswered: number[];
}

/** One person's backups in this browser. Local storage, because a write to it is done before a reload can begin. */
export class Backups {
  private prefix: string;
  private written?: { key: string; text: string };

  constructor(
    accountId: string,
    private storage: () => Storage = () => localStorage,
  ) {
    this.prefix = `zonebook:draft:${accountId}:`;
  }

  /** The backup of a draft, or with no id, of one that was never saved. Once found, it is this editor's to clear. */
  find(id?: string): Backup | undefined {
    try {
      const storage = this.storage();
      for (let index = 0; index < storage.length; index++) {
        const key = storage.key(index);
        const text = key?.startsWith(this.prefix + (id ?? "")) && storage.getItem(key);
        const backup: Backup | undefined = text ? JSON.parse(text) : undefined;
        if (!key || !text || !backup?.draft || (!id && backup.revision !== null)) continue;
        this.written = { key, text };
        return backup;
      }
    } catch {
      // Storage is switched off, so nothing was kept.
    }
    return undefined;
  }

  /** False when storage is full or switched off. */
  keep(backup: Backup): boolean {
    const next = { key: this.prefix + backup.id, text: JSON.stringify(backup) };
    try {
      this.storage().setItem(next.key, next.text);
    } catch {
      return false;
    }
    if (this.written?.key !== next.key) this.clear();
    this.written = next;
    return true;
  }

  /** Leaves alone what another tab has written since. */
  clear(): void {
    const { written } = this;
    if (written && this.storage().getItem(written.key) === written.text) this.storage().removeItem(written.key);
    this.written = undefined;
  }
}
