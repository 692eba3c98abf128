import { Combobox, Text, TextInput, useCombobox } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import useSWRImmutable from "swr/immutable";
import { api } from "@/components/ui/api";
import { formatNumber } from "@/components/ui/formats";
import type { ListedStreet, StreetLayer } from "@/lib/streets/layer";
import { searchByName } from "@/lib/streets/names";

const MOST_OFFERED = 30;

export interface FoundStreet extends ListedStreet {
  /** Where its course is. */
  path: string;
  /** Its layer's, where there are several. */
  source?: string;
}

async function loadSearch(layers: StreetLayer[]): Promise<{ find: (text: string) => FoundStreet[] }> {
  const lists = await Promise.all(
    layers.map(async ({ id, name }) =>
      (await api<ListedStreet[]>(`/api/streets/${id}`)).map((street, number) => ({
        ...street,
        path: `/api/streets/${id}/course?street=${number}`,
        source: layers.length > 1 ? name : undefined,
      })),
    ),
  );
  return { find: searchByName(lists.flat(), ({ name }) => name) };
}

function noteOn({ between, source }: FoundStreet): string {
  const place = between.length === 1 ? `Off ${between[0]}` : between.join(" to ");
  return [place, source].filter(Boolean).join(" · ");
}

interface StreetSearchProps {
  layers: StreetLayer[];
  /** Null as soon as the text is changed again. */
  onChoose: (street: FoundStreet | null) => void;
}

export function StreetSearch({ layers, onChoose }: StreetSearchProps): ReactNode {
  const { data: search, error } = useSWRImmutable(layers, loadSearch, { compare: Object.is });
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const [text, setText] = useState("");
  const found = useMemo(() => (search && text.trim() ? search.find(text) : []), [search, text]);

  function choose(street: FoundStreet | undefined): void {
    if (!street) return;
    setText(street.name);
    onChoose(street);
    combobox.closeDropdown();
  }

  return (
    <Combobox
      store={combobox}
      onOptionSubmit={(index) => choose(found[Number(index)])}
      width={300}
      position="bottom-end"
      keepMounted={false}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          label="Street"
          placeholder="Type its name"
          size="xs"
          autoFocus
          value={text}
          error={error?.message}
          onChange={({ currentTarget: { value } }) => {
            setText(value);
            onChoose(null);
            combobox.resetSelectedOption();
            if (value.trim()) combobox.openDropdown();
            else combobox.closeDropdown();
          }}
          onClick={() => text.trim() && combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || !combobox.dropdownOpened) return;
            event.preventDefault();
            if (combobox.getSelectedOptionIndex() === -1) choose(found[0]);
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Matching streets" mah={260} style={{ overflowY: "auto" }}>
          {found.slice(0, MOST_OFFERED).map((street, index) => (
            <Combobox.Option key={street.path} value={String(index)}>
              <Text size="sm" truncate>
                {street.name}
              </Text>
              <Text size="xs" opacity={0.8}>
                {noteOn(street)}
              </Text>
            </Combobox.Option>
          ))}
        </Combobox.Options>
        {found.length === 0 && (
          <Combobox.Empty role="status">{search ? "No street has that name." : "Loading the names…"}</Combobox.Empty>
        )}
        {found.length > MOST_OFFERED && (
          <Combobox.Empty>And {formatNumber(found.length - MOST_OFFERED)} more. Type more of the name.</Combobox.Empty>
        )}
      </Combobox.Dropdown>
    </Combobox>
  );
}
