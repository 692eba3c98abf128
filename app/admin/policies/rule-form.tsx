import type { ComponentProps, ReactNode } from "react";
import { staffPage } from "@/app/_routing/session";
import { PolicyEditor } from "@/components/policies/form/policy-editor";
import { NotForViewers } from "@/components/shell/admins-only";
import { AllProviders } from "@/components/ui/agency";
import { isViewer } from "@/lib/access/actor";
import { offeredModes } from "@/lib/policies/offered-modes";
import { providerNames } from "@/lib/providers/names";

/** The layout's providers are those of when the tab was opened, so a form that offers them reads them again. */
export async function RuleForm(props: Omit<ComponentProps<typeof PolicyEditor>, "modes">): Promise<ReactNode> {
  const { app, actor } = await staffPage();
  if (isViewer(actor)) return <NotForViewers />;
  return (
    <AllProviders providers={await providerNames(app)}>
      <PolicyEditor {...props} modes={await offeredModes(app, actor)} />
    </AllProviders>
  );
}
