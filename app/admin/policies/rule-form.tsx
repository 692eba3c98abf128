import type { ComponentProps, ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { PolicyEditor } from "@/components/policies/form/policy-editor";
import { NotForViewers } from "@/components/shell/admins-only";
import { isViewer } from "@/lib/access/actor";
import { offeredModes } from "@/lib/policies/offered-modes";

export async function RuleForm(props: Omit<ComponentProps<typeof PolicyEditor>, "modes">): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (isViewer(actor)) return <NotForViewers />;
  return <PolicyEditor {...props} modes={await offeredModes(app, actor)} />;
}
