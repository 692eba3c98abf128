import { ApiError, type api } from "@/components/ui/api";
import type { ZoneDetails } from "@/lib/geographies/read";
import type { Zone } from "@/lib/geographies/zone";
import { newId } from "@/lib/mds/new-id";
import { Store } from "../model/store";
import type { Backup, Backups } from "./backups";
import { type Draft, draftOf, inputOf, signatureOf, withSuffix } from "./draft";

const PAUSE = 800;
const RETRY_PAUSE = 4000;

export interface SaveState {
  draft: Draft;
  /** As the server last gave it. Null until the first save. */
  zone: Zone | null;
  phase: "saved" | "saving" | "failed";
  error: Error | null;
  /** Whether unsaved work would outlive this tab. */
  backedUp: boolean;
  /** Set once the work has gone into a copy, because of what someone else did to the original. */
  fork: { originalId: string; cause: "changed" | "published" | "deleted" } | null;
}

interface Start {
  draft: Draft;
  zone: Zone | null;
  /** Work from an earlier visit, which wins over `draft`. */
  backup?: Backup;
}

/** Keeps one draft saved: one request at a time, with a copy in the browser until the server has answered. */
export class Autosave {
  readonly state: Store<SaveState>;
  private base: Omit<Backup, "draft">;
  private saved: Draft | null;
  private running?: Promise<void>;
  private timer?: ReturnType<typeof setTimeout>;
  private closed = false;

  constructor(
    { draft, zone, backup }: Start,
    private backups: Backups,
    private call: typeof api,
  ) {
    this.base = backup ?? { id: zone?.id ?? newId(), revision: zone?.revision ?? null, unanswered: [] };
    this.saved = backup ? null : draft;
    const phase = backup ? "saving" : "saved";
    this.state = new Store<SaveState>({
      draft: backup?.draft ?? draft,
      zone,
      phase,
      error: null,
      backedUp: true,
      fork: null,
    });
  }

  /** Starts saving, and gives the function that stops it after one last try. */
  open(): () => void {
    this.closed = false;
    this.saveIn(0);
    return () => {
      this.closed = true;
      void this.saveNow();
    };
  }

  change(change: (draft: Draft) => Draft): void {
    const { draft, phase, backedUp } = this.state.get();
    this.set({ draft: change(draft), phase: phase === "failed" ? phase : "saving" });
    // A shape too large for storage is also slow to write out, so it is tried again only with the next save.
    if (backedUp) this.backUp();
    this.saveIn(PAUSE);
  }

  /** Resolves once all is saved, or throws the reason why it is not. */
  async flush(): Promise<Zone> {
    if (!this.state.get().zone) this.saved = null;
    await this.saveNow();
    const { zone, error } = this.state.get();
    if (error || !zone) throw error;
    return zone;
  }

  /** Gives up unsaved work, for a draft that is being deleted. Resolves to the draft, if the server has it. */
  async discard(): Promise<Zone | null> {
    clearTimeout(this.timer);
    await this.running;
    this.saved = this.state.get().draft;
    this.backups.clear();
    return this.state.get().zone;
  }

  /** Never rejects: a failure goes into the state. */
  saveNow(): Promise<void> {
    clearTimeout(this.timer);
    this.running ??= this.saveAll().finally(() => {
      this.running = undefined;
    });
    return this.running;
  }

  private saveIn(milliseconds: number): void {
    clearTimeout(this.timer);
    if (!this.closed) this.timer = setTimeout(() => this.saveNow(), milliseconds);
  }

  private set(changes: Partial<SaveState>): void {
    this.state.update((state) => ({ ...state, ...changes }));
  }

  private backUp(): void {
    this.set({ backedUp: this.backups.keep({ ...this.base, draft: this.state.get().draft }) });
  }

  private async saveAll(): Promise<void> {
    let sent: Draft | undefined;
    try {
      while (this.saved !== this.state.get().draft) {
        sent = this.state.get().draft;
        await this.send(sent);
      }
      this.backups.clear();
      this.set({ phase: "saved", error: null });
    } catch (error) {
      this.set({ phase: "failed", error: error as Error });
      const mayPass = error instanceof ApiError && ([0, 401, 408, 429].includes(error.status) || error.status >= 500);
      if (mayPass) this.saveIn(RETRY_PAUSE);
      else if (sent !== this.state.get().draft) this.saveIn(PAUSE);
    }
  }

  private async send(draft: Draft): Promise<void> {
    const { id, revision, unanswered } = this.base;
    this.base = { id, revision, unanswered: [...new Set([...unanswered, signatureOf(draft)])] };
    this.backUp();
    const body = { ...inputOf(draft), geography_id: id, revision: revision ?? undefined };
    try {
      const path = revision === null ? "/api/geographies" : `/api/geographies/${id}`;
      this.adopt(await this.call<Zone>(path, { method: revision === null ? "POST" : "PUT", body }));
      this.saved = draft;
    } catch (error) {
      const isRace = error instanceof ApiError && (error.status === 409 || (error.status === 404 && revision !== null));
      if (!isRace) throw error;
      await this.reconcile(error);
    }
  }

  private adopt(zone: Zone): void {
    this.base = { id: zone.id, revision: zone.revision, unanswered: [] };
    this.set({ zone });
  }

  /** The stored draft is not the one that this work is based on. */
  private async reconcile(refusal: ApiError): Promise<void> {
    const { id, revision, unanswered } = this.base;
    const theirs = await this.call<ZoneDetails>(`/api/geographies/${id}`).catch((error) => {
      if (error instanceof ApiError && error.status === 404 && revision !== null) return null;
      throw error;
    });
    const isDraft = theirs !== null && theirs.stage !== "published";
    if (isDraft && theirs.revision === revision) throw refusal;
    // It is one of our own saves, whose answer was lost.
    if (isDraft && unanswered.includes(signatureOf(draftOf(theirs)))) return this.adopt(theirs);

    const { draft } = this.state.get();
    const cause = isDraft ? "changed" : theirs ? "published" : "deleted";
    const details = theirs ? withSuffix(draft.details, "my version") : draft.details;
    this.base = { id: newId(), revision: null, unanswered: [] };
    this.set({
      draft: { ...draft, details: cause === "published" ? { ...draft.details, prevIds: [id] } : details },
      zone: null,
      fork: { originalId: id, cause },
    });
  }
}
