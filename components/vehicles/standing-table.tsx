import { Badge, Stack, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { policyPath, VEHICLES_PATH } from "@/components/ui/paths";
import { TableCard } from "@/components/ui/table-card";
import type { ShownFigure, Standing } from "@/lib/vehicles/standings";
import { ProviderName } from "./provider-name";
import classes from "./vehicles.module.css";

const FIRST_FIGURES = 5;

function FigureLine({ figure: { text, note, isBreached, policy, sentence } }: { figure: ShownFigure }): ReactNode {
  return (
    <div>
      <Text size="sm" fw={540} component="div">
        {text} {isBreached && <Badge color="red">Not met</Badge>}
      </Text>
      <Aside>
        <TextLink href={policyPath(policy.id)}>{policy.name}</TextLink>: {sentence} {note}
      </Aside>
    </div>
  );
}

function Figures({ figures }: { figures: ShownFigure[] }): ReactNode {
  if (figures.length === 0) return <Aside>No cap, minimum or time limit binds them now.</Aside>;
  const lines = figures.map((figure) => <FigureLine key={figure.key} figure={figure} />);
  const rest = figures.slice(FIRST_FIGURES);
  const breached = rest.filter(({ isBreached }) => isBreached).length;
  const more = `${formatNumber(rest.length)} more${breached > 0 ? `, of which ${formatNumber(breached)} not met` : ""}`;
  return (
    <Stack gap="xs">
      {lines.slice(0, FIRST_FIGURES)}
      {rest.length > 0 && <Disclosure summary={more}>{lines.slice(FIRST_FIGURES)}</Disclosure>}
    </Stack>
  );
}

function Cells({ provider: { id, counts, noData }, tolerance }: { provider: Standing; tolerance: string }): ReactNode {
  if (!counts) {
    return (
      <Table.Td colSpan={3}>
        <b>No data.</b> {noData}
      </Table.Td>
    );
  }
  const { fleet, unplaced, banned, nearEdge, possiblyBanned, figures, notes } = counts;
  const listed = (show: string, text: string): ReactNode => (
    <TextLink href={`${VEHICLES_PATH}?show=${show}&provider=${id}`}>{text}</TextLink>
  );
  return (
    <>
      <Table.Td miw={130}>
        {fleet === null ? <Aside>Not shown, as their permit goes further</Aside> : formatNumber(fleet)}
        {unplaced ? <Aside>{listed("unplaced", `${formatNumber(unplaced)} unplaced`)}</Aside> : null}
        {notes.map((note) => (
          <Aside key={note}>{note}</Aside>
        ))}
      </Table.Td>
      <Table.Td miw={230}>
        {banned > 0 ? listed("banned", formatCount(banned, "vehicle")) : "None"}
        <Aside>Beyond the tolerance of {tolerance}</Aside>
        {nearEdge > 0 && <Aside>{formatNumber(nearEdge)} more within it</Aside>}
        {possiblyBanned > 0 && <Aside>{formatNumber(possiblyBanned)} more may be, but their type is not known</Aside>}
      </Table.Td>
      <Table.Td miw={260}>
        <Figures figures={figures} />
      </Table.Td>
    </>
  );
}

/** Each provider's figures, beside the rules that they are held to. */
export function StandingTable({ providers, tolerance }: { providers: Standing[]; tolerance: string }): ReactNode {
  return (
    <TableCard
      label="Figures"
      columns={["Provider", "Parked", "Where parking is banned", "Caps, minimums and time limits"]}
    >
      {providers.map((provider) => (
        <Table.Tr key={provider.id} className={classes.row}>
          <Table.Td miw={220}>
            <ProviderName provider={provider} />
          </Table.Td>
          <Cells provider={provider} tolerance={tolerance} />
        </Table.Tr>
      ))}
    </TableCard>
  );
}
