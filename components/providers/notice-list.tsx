import { Badge, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import { Section } from "@/components/ui/page";
import { policyPath } from "@/components/ui/paths";
import type { ToldNotice } from "@/lib/providers/read";
import { When } from "./ago";
import { Comments } from "./comments";
import { Pager, type Paging } from "./pager";
import classes from "./providers.module.css";
import { ReceiptSteps } from "./receipt-steps";

export function NoticeList({ notices, paging }: { notices: ToldNotice[]; paging: Paging }): ReactNode {
  return (
    <Section
      title="Notices"
      description={notices.length === 0 && "None yet. The next publication that concerns it is the first."}
    >
      {notices.length > 0 && (
        <ul className={classes.rows}>
          {notices.map((notice) => (
            <li key={notice.id}>
              <Group gap="0 10px">
                <TextLink href={notice.policyId ? policyPath(notice.policyId) : `/history?at=${notice.at}`} fw={540}>
                  {notice.title}
                </TextLink>
                {notice.emergency && <Badge color="red">Emergency</Badge>}
                <Text fz={13} c="dimmed">
                  <When at={notice.at} />
                </Text>
              </Group>
              <ReceiptSteps {...notice} />
              <Comments comments={notice.comments} />
            </li>
          ))}
        </ul>
      )}
      <Pager {...paging} />
    </Section>
  );
}
