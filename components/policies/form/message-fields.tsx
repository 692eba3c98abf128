"use client";

import { CloseButton, Select, Stack, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { languageName } from "@/components/catalog/language-name";

const USUAL_LANGUAGES = "en es fr de it nl pt pl sv zh ko ja vi tl ru uk ar hi so ht".split(" ");

interface MessageFieldsProps {
  value: Record<string, string>;
  onChange: (messages: Record<string, string>) => void;
  error?: string;
}

export function MessageFields({ value, onChange, error }: MessageFieldsProps): ReactNode {
  const [search, setSearch] = useState("");
  const typedTag = /^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$/.test(search) ? [search] : [];
  const choices = [...new Set([...USUAL_LANGUAGES, ...typedTag])].filter((tag) => !(tag in value));
  const without = (tag: string): Record<string, string> =>
    Object.fromEntries(Object.entries(value).filter(([other]) => other !== tag));
  return (
    <Stack gap="xs">
      {Object.entries(value).map(([tag, text]) => (
        <TextInput
          key={tag}
          label={`Message to riders in ${languageName(tag)}`}
          lang={tag}
          maxLength={255}
          value={text}
          onChange={(event) => onChange({ ...value, [tag]: event.currentTarget.value })}
          rightSection={
            <CloseButton
              aria-label={`Remove the message in ${languageName(tag)}`}
              onClick={() => onChange(without(tag))}
            />
          }
        />
      ))}
      <Select
        label={Object.keys(value).length ? undefined : "Message to riders"}
        aria-label="Add a message to riders in a language"
        placeholder="Add a language"
        searchable
        searchValue={search}
        onSearchChange={setSearch}
        value={null}
        data={choices.map((tag) => ({ value: tag, label: `${languageName(tag)} (${tag})` }))}
        nothingFoundMessage="Type its language tag, such as cy or es-MX"
        error={error}
        onChange={(tag) => tag && onChange({ ...value, [tag]: "" })}
        onDropdownClose={() => setSearch("")}
      />
    </Stack>
  );
}
