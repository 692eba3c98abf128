import { Badge, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { TextLink } from "@/components/ui/links";
import { Section } from "@/components/ui/page";
import { Pager, type Paging } from "@/components/ui/pager";
import { policyPath } from "@/components/ui/paths";
import { WELCOME } from "@/lib/notices/content";
import type { ToldNotice } from "@/lib/providers/read";
import { When } from "./ago";
import { Comments } from "./comments";
import classes from "./providers.module.css";
import { ReceiptSteps } from "./receipt-steps";

export function NoticeList({ notices, paging }: { notices: ToldNotice[]; paging: Paging }): ReactNode {
  return (
    <Section title="Notices" description={notices.length === 0 && "It has been sent none."}>
      {notices.length > 0 && (
        <ul className={classes.rows}>
          {notices.map((notice) => (
            <li key={notice.id}>
              <Group gap="0 10px">
                {notice.kind === WELCOME ? (
                  <Text inherit fw={540}>
                    {notice.title}
                  </Text>
                ) : (
                  <TextLink href={notice.policyId ? policyPath(notice.policyId) : `/history?at=${notice.at}`} fw={540}>
                    {notice.title}
                  </TextLink>
                )}
                {notice.emergency && <Badge color="red">Emergency</Badge>}
                <Aside>
                  <When at={notice.at} />
                </Aside>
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
