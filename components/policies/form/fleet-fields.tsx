"use client";

import { Checkbox, Input, Stack, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { nameableProviders, providerNames, unnameableNote } from "@/components/catalog/policy-words";
import { useAgency } from "@/components/ui/agency";
import { NumberOrShareField } from "@/components/ui/number-field";
import type { FieldLook } from "@/components/ui/typed-field";
import type { PresetForm } from "@/lib/mds/policy/presets";
import type { FleetLimit, WorkingCopy } from "./working-copy";

type Caps = WorkingCopy["caps"];

export const SHARE_NOTE =
  "MDS has no unit for a share, so providers get this rule in words, as a message. Their software cannot enforce it.";

interface FleetLimitFieldProps extends FieldLook {
  value: FleetLimit | undefined;
  onChange: (limit: FleetLimit) => void;
}

function FleetLimitField({ value, onChange, ...look }: FleetLimitFieldProps): ReactNode {
  return (
    <NumberOrShareField
      {...look}
      unit="vehicles"
      emptiesWhenUnread
      value={value?.limit === undefined ? undefined : { amount: value.limit, isShare: value.isShare }}
      onChange={(typed) => onChange({ limit: typed?.amount, isShare: typed?.isShare ?? false })}
    />
  );
}

interface CapTableProps {
  caps: NonNullable<Caps>;
  onChange: (caps: Caps) => void;
  problems: Record<string, string>;
}

function CapTable({ caps, onChange, problems }: CapTableProps): ReactNode {
  const { providers } = useAgency();
  const providerIds = [...new Set([...nameableProviders(providers).map(({ id }) => id), ...Object.keys(caps)])];

  function change(providerId: string, cap: FleetLimit): void {
    const { [providerId]: _emptied, ...others } = caps;
    onChange(cap.limit === undefined ? others : { ...caps, [providerId]: cap });
  }

  return (
    <div>
      <Table horizontalSpacing={0} verticalSpacing={4} layout="fixed" aria-label="A cap for each provider">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Provider</Table.Th>
            <Table.Th>Most vehicles, or a share</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {providerIds.map((id) => {
            const name = providerNames([id], providers);
            return (
              <Table.Tr key={id} style={{ verticalAlign: "baseline" }}>
                <Table.Td style={{ overflowWrap: "anywhere" }}>{name}</Table.Td>
                <Table.Td>
                  <FleetLimitField
                    aria-label={`Most vehicles for ${name}`}
                    placeholder="No cap of its own"
                    value={caps[id]}
                    error={problems[`caps.${id}`]}
                    onChange={(cap) => change(id, cap)}
                  />
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
      {problems.caps && <Input.Error>{problems.caps}</Input.Error>}
    </div>
  );
}

interface FleetFieldsProps {
  form: PresetForm;
  onChange: (limit: FleetLimit) => void;
  caps: Caps;
  /** Undefined where there can be no table, as in a new version of one policy. */
  onCaps?: (caps: Caps) => void;
  problems: Record<string, string>;
}

/** A minimum or a cap: a number of vehicles or a share of the fleet, for all providers alike or for each. */
export function FleetFields({ form, onChange, caps, onCaps, problems }: FleetFieldsProps): ReactNode {
  const { providers } = useAgency();
  const isCap = form.preset === "fleet-cap";
  const hasShare = (caps ? Object.values(caps) : [form]).some(({ isShare }) => isShare);
  const hasNoProviders = nameableProviders(providers).length === 0 && !caps;
  return (
    <Stack gap="xs">
      {isCap && onCaps && (
        <Checkbox
          label="A cap for each provider"
          description={unnameableNote(providers)}
          disabled={hasNoProviders}
          checked={caps !== null}
          onChange={(event) => onCaps(event.currentTarget.checked ? {} : null)}
        />
      )}
      {caps && onCaps ? (
        <CapTable caps={caps} onChange={onCaps} problems={problems} />
      ) : (
        <FleetLimitField
          label={isCap ? "Most vehicles per provider" : "Fewest vehicles per provider"}
          description="A number, or a share of its fleet such as 20%."
          value={form}
          error={problems.limit}
          onChange={onChange}
        />
      )}
      {hasShare && (
        <Text role="note" fz={13}>
          {SHARE_NOTE}
        </Text>
      )}
    </Stack>
  );
}
