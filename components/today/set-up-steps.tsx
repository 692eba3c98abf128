import { IconCircleCheckFilled, IconCircleDashed } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import { IMPORT_PATH, POLICIES_PATH, zonePath } from "@/components/ui/paths";
import type { Checklist } from "@/lib/today/checklist";
import { Row, Rows } from "./rows";

const STEPS: { step: keyof Checklist; title: string; detail: ReactNode; link: { href: string; label: string } }[] = [
  {
    step: "boundary",
    title: "Publish your boundary",
    detail: (
      <>
        Rules for the whole city need one. Draw it, or{" "}
        <TextLink href={`${IMPORT_PATH}?boundary`}>import it from a file</TextLink>.
      </>
    ),
    link: { href: `${zonePath("new")}?boundary`, label: "Draw" },
  },
  {
    step: "rule",
    title: "Publish a first rule",
    detail: "Such as a speed limit, or no parking in a park.",
    link: { href: `${POLICIES_PATH}/new`, label: "Write" },
  },
  {
    step: "providers",
    title: "Add your providers",
    detail: "They are told of each change, and you see who has heard.",
    link: { href: "/admin/providers", label: "Add" },
  },
  {
    step: "mail",
    title: "Set up mail",
    detail: "For notices to providers, and to tell staff what waits for them.",
    link: { href: "/admin/settings/notices", label: "Set up" },
  },
  {
    step: "search",
    title: "Turn on address search",
    detail: "Staff and residents can then find a place by its address.",
    link: { href: "/admin/settings/maps", label: "Turn on" },
  },
];

const DONE = <IconCircleCheckFilled role="img" aria-label="Done" color="var(--mantine-color-teal-8)" />;
const TO_DO = <IconCircleDashed role="img" aria-label="To do" color="var(--mantine-color-gray-6)" />;

export function SetUpSteps({ checklist }: { checklist: Checklist }): ReactNode {
  const done = STEPS.filter(({ step }) => checklist[step]);
  return (
    <Rows title={`Getting started: ${done.length} of ${STEPS.length} done`}>
      {STEPS.map(({ step, link, ...words }) => (
        <Row key={step} {...words} {...(checklist[step] ? { mark: DONE } : { mark: TO_DO, link })} />
      ))}
    </Rows>
  );
}
