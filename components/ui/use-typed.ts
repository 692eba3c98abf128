"use client";

import { type ChangeEvent, type RefObject, useEffect, useRef, useState } from "react";
import type { Read } from "@/lib/words/read";
import { allUnderstood } from "./understood";

export interface TypedOptions<Value> {
  /** Undefined is an empty field. */
  value?: Value;
  /** Called with what is understood. While the text is not, the value stays as it was and the field blocks. */
  onChange: (value: Value | undefined) => void;
  read: (text: string) => Read<Value>;
  /** A text that `read` reads back. */
  print: (value: Value) => string;
  /** For a value that is previewed, where the last one understood would mislead. */
  emptiesWhenUnread?: boolean;
  /** It has no empty value, so an empty text blocks too. */
  isNeeded?: boolean;
  /** The field blocks for a reason that its reader cannot see. */
  blocks?: boolean;
  disabled?: boolean;
}

export interface Typed<Value> {
  /** Null if the field is empty, or shows a value that nobody typed here. */
  reading: Read<Value> | null;
  isUnread: boolean;
  /** It is unread and no longer being typed, so it is shown as an error. */
  isFlagged: boolean;
  type: (text: string) => void;
  input: {
    ref: RefObject<HTMLInputElement | null>;
    value: string;
    disabled?: boolean;
    autoComplete: "off";
    "data-unread"?: true;
    onChange: (event: ChangeEvent<HTMLInputElement>) => void;
    onBlur: () => void;
  };
}

/** The text stands for as long as the value is one of `sent`: the last one, and any that the parent is still behind on. */
interface Draft {
  text: string;
  sent: string[];
}

function readingOf<Value>(text: string, { read, isNeeded }: TypedOptions<Value>): Read<Value> | null {
  if (text.trim()) return read(text);
  return isNeeded ? { kind: "fault", fault: "This cannot be empty." } : null;
}

const keyOf = (value: unknown): string => JSON.stringify(value) ?? "";

/** Keeps what a person types beside the value that it means, and stops its form while it means none. */
export function useTyped<Value>(options: TypedOptions<Value>): Typed<Value> {
  const { value, onChange, print, emptiesWhenUnread, blocks, disabled } = options;
  const ref = useRef<HTMLInputElement>(null);
  const [kept, setDraft] = useState<Draft | null>(null);
  const [isTyping, setTyping] = useState(false);
  const key = keyOf(value);
  const draft = kept?.sent.includes(key) ? kept : null;
  const hasCaughtUp = draft !== null && draft.sent.length > 1 && draft.sent.at(-1) === key;
  if (hasCaughtUp) setDraft({ ...draft, sent: [key] });
  if (kept && !draft) setDraft(null);

  const reading = draft && readingOf(draft.text, options);
  const isUnread = !disabled && (Boolean(blocks) || (reading !== null && reading.kind !== "value"));

  useEffect(() => {
    const input = ref.current;
    if (!isUnread || !input) return;
    const listening = new AbortController();
    const stop = (event: Event): void => {
      event.preventDefault();
      // React hears of the event at the root, which it now never reaches.
      event.stopImmediatePropagation();
      allUnderstood(input.form);
    };
    input.form?.addEventListener("submit", stop, listening);
    input.addEventListener("invalid", () => setTyping(false), listening);
    return () => listening.abort();
  }, [isUnread]);

  function type(text: string): void {
    const next = readingOf(text, options);
    const keepsValue = next !== null && next.kind !== "value" && !emptiesWhenUnread;
    const sent = draft?.sent ?? [key];
    setTyping(true);
    if (keepsValue) {
      setDraft({ text, sent });
      return;
    }
    const meant = next?.kind === "value" ? next.value : undefined;
    setDraft({ text, sent: [...sent, keyOf(meant)] });
    if (keyOf(meant) !== sent.at(-1)) onChange(meant);
  }

  function leave(): void {
    setTyping(false);
    // If the parent did not take what was typed, the field goes back to showing what the parent has.
    if (draft && !isUnread) setDraft({ ...draft, sent: draft.sent.slice(-1) });
  }

  const printed = value === undefined ? "" : print(value);
  return {
    reading,
    isUnread,
    isFlagged: isUnread && !isTyping,
    type,
    input: {
      ref,
      value: draft?.text ?? printed,
      disabled,
      autoComplete: "off",
      "data-unread": isUnread || undefined,
      onChange: (event) => type(event.currentTarget.value),
      onBlur: leave,
    },
  };
}
