"use client";

import { Button, Group, Input, type InputProps, type MantineStyleProps } from "@mantine/core";
import { type ComponentProps, type ReactNode, useId } from "react";
import { problemOf } from "@/lib/words/read";
import { type Typed, type TypedOptions, useTyped } from "./use-typed";
import { useWords } from "./words";

type InputAttributes = Pick<
  ComponentProps<"input">,
  "placeholder" | "autoFocus" | "aria-label" | "onKeyDown" | "onFocus" | "disabled" | "required"
>;

/** How any typed field looks. */
export interface FieldLook extends InputAttributes, Pick<MantineStyleProps, "w" | "maw" | "miw" | "flex"> {
  label?: ReactNode;
  description?: ReactNode;
  error?: ReactNode;
  size?: InputProps["size"];
  "data-autofocus"?: boolean;
}

export type FieldProps<Value> = FieldLook &
  Pick<TypedOptions<Value>, "value" | "onChange" | "emptiesWhenUnread" | "isNeeded">;

interface TypedFieldProps<Value> extends FieldLook, TypedOptions<Value> {
  /** Says back what was understood. */
  describe: (value: Value) => string;
  /** It says its value back before anyone has typed. */
  isSaidUntyped?: boolean;
  /** Stands at the end of the box. */
  section?: (typed: Typed<Value>) => ReactNode;
}

/** A text box over one of the readers of lib/words. */
export function TypedField<Value>(props: TypedFieldProps<Value>): ReactNode {
  const { value, onChange, read, print, emptiesWhenUnread, isNeeded, blocks, describe, section, ...look } = props;
  const { label, description, error, required, size, w, maw, miw, flex, isSaidUntyped, ...attributes } = look;
  const id = useId();
  const typed = useTyped(props);
  const { reading } = typed;
  const said = reading?.kind === "value" ? reading.value : isSaidUntyped ? value : undefined;
  const shownError = typed.isUnread ? null : error;
  return (
    <Input.Wrapper {...{ id, label, description, required, size, w, maw, miw, flex }} error={shownError}>
      <TypedBox
        {...attributes}
        id={id}
        typed={typed}
        size={size}
        hasError={Boolean(shownError)}
        describedBy={`${id}-description ${id}-reading ${id}-error`}
        rightSection={section?.(typed)}
      />
      <ReadingNote id={`${id}-reading`} typed={typed}>
        {said !== undefined && !shownError && describe(said)}
      </ReadingNote>
    </Input.Wrapper>
  );
}

interface TypedBoxProps<Value> extends InputProps, InputAttributes {
  id: string;
  typed: Typed<Value>;
  hasError: boolean;
  describedBy: string;
}

/** Mantine would give the box its wrapper's id and description, which leave out the note and cannot serve two boxes. */
export function TypedBox<Value>({ id, typed, hasError, describedBy, ...look }: TypedBoxProps<Value>): ReactNode {
  return (
    <Input
      {...look}
      {...typed.input}
      error={hasError || typed.isFlagged}
      rightSectionPointerEvents="all"
      renderRoot={(input) => <input {...input} id={id} aria-describedby={describedBy} />}
    />
  );
}

interface ReadingNoteProps<Value> {
  id: string;
  typed: Typed<Value>;
  /** What was understood, in words. */
  children?: ReactNode;
}

/** Under a field: what it understood, or its question with the answers, or its fault. */
export function ReadingNote<Value>({ id, typed, children }: ReadingNoteProps<Value>): ReactNode {
  const { language, t } = useWords();
  const { reading, isUnread, isFlagged } = typed;
  const unread = isUnread && reading?.kind !== "value" ? reading : null;
  // The readers speak English, and the only field on a translated page is a date.
  const problem = unread && language === "en" ? problemOf(unread) : t("dates.incomplete");
  const note = isUnread ? problem : children;
  if (!note) return null;

  function choose(label: string): void {
    typed.type(label);
    typed.input.ref.current?.focus();
  }

  // The note keeps its size when it turns red, so that a click elsewhere does not miss what it aimed at.
  return (
    <div>
      <Input.Description id={id} mt={5} role={isFlagged ? "alert" : undefined} c={isFlagged ? "red.7" : "gray.7"}>
        {note}
      </Input.Description>
      {unread?.kind === "choice" && (
        <Group gap={4} mt={4}>
          {unread.choices.map(({ label }) => (
            <Button key={label} size="compact-xs" variant="light" onClick={() => choose(label)}>
              {label}
            </Button>
          ))}
        </Group>
      )}
    </div>
  );
}
