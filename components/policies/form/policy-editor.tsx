"use client";

import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import dynamic from "next/dynamic";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { MapPage, PanelBody, PanelFooter, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_POLICIES, policyPath } from "@/components/ui/paths";
import { joinAtMidnight, splitAtMidnight } from "@/lib/mds/policy/hours";
import { emptyForm, formOf, rulesOf } from "@/lib/mds/policy/preset-form";
import { PRESETS, type PresetName } from "@/lib/mds/policy/presets";
import type { Rule } from "@/lib/mds/policy/schema";
import type { PolicyDetails } from "@/lib/policies/read";
import classes from "../policies.module.css";
import { useAllZones } from "../use-all-zones";
import { DetailFields } from "./detail-fields";
import { PickingMap } from "./picking-map";
import { PresetFields } from "./preset-fields";
import { PresetPicker } from "./preset-picker";
import { RuleList } from "./rule-list";
import { RuleWarnings } from "./rule-warnings";
import { usePolicyForm } from "./use-policy-form";
import { toggleZone } from "./working-copy";

// The drawing map is heavy, and most policies name zones that exist.
const NewZoneDialog = dynamic(async () => (await import("./new-zone-dialog")).NewZoneDialog);

const NO_RULES: Rule[] = [];

interface PolicyEditorProps {
  /** The draft to edit, or the published policy to write the next version of. */
  source?: PolicyDetails;
  /** A policy to duplicate. */
  original?: PolicyDetails;
}

export function PolicyEditor({ source, original }: PolicyEditorProps): ReactNode {
  const { units } = useAgency();
  const canPublish = usePublishesOwnWork();
  const givenZone = useSearchParams().get("zone");
  const all = useAllZones();
  const { copy, setCopy, when, callOff, rules, currency, sentence, missing, problems, suggested, action, save } =
    usePolicyForm(source, all, original);
  const { form, details } = copy;
  const [choosing, setChoosing] = useState(!source && !original);
  const [target, setTarget] = useState(0);
  const [drawing, setDrawing] = useState(false);

  function choose(preset: PresetName, advanced = false): void {
    const { unit } = emptyForm(preset);
    const kept = form ?? { ...emptyForm(preset), zones: givenZone ? [givenZone] : [] };
    const messages = preset === "rider-message" ? { en: "", ...kept.messages } : kept.messages;
    const chosen = {
      ...kept,
      preset,
      messages,
      limit: undefined,
      unit: unit === "kph" && units === "imperial" ? "mph" : unit,
    } as const;
    if (advanced) setCopy({ ...copy, form: null, rules: joinAtMidnight(form ? rules : rulesOf(chosen)) });
    else if (preset !== form?.preset) setCopy({ ...copy, form: chosen });
    setChoosing(false);
    setTarget(0);
  }

  const simple = form ?? formOf(rules.flatMap((rule) => splitAtMidnight(rule)));
  const map = (
    <PickingMap
      all={all}
      rules={rules}
      startId={givenZone}
      onPick={choosing ? undefined : (id) => setCopy(toggleZone(copy, target, id))}
    />
  );
  const title = source
    ? `${source.stage === "published" ? "New version of" : "Edit"} “${source.policy.name}”`
    : "New policy";
  const givenName = (all.byId.get(givenZone ?? "") ?? all.sets.get(givenZone ?? ""))?.name;
  return (
    <MapPage map={map} width={460}>
      <PanelHeader
        title={title}
        back={source ? { href: policyPath(source.id), label: "Back without saving" } : BACK_TO_POLICIES}
      />
      <PanelBody flush>
        {choosing ? (
          <PanelSection title={givenName && !form ? `What should apply in ${givenName}?` : "What should apply?"}>
            <PresetPicker onPick={choose} />
            <Button variant="subtle" onClick={() => choose("no-riding", true)}>
              Something else: write the rules yourself
            </Button>
          </PanelSection>
        ) : (
          <>
            <PanelSection
              title={form ? PRESETS[form.preset].label : "Rules"}
              action={
                form ? (
                  <Group gap={2}>
                    <Button size="compact-xs" variant="subtle" onClick={() => setChoosing(true)}>
                      Change the kind
                    </Button>
                    <Button size="compact-xs" variant="subtle" onClick={() => choose(form.preset, true)}>
                      Advanced view
                    </Button>
                  </Group>
                ) : (
                  <ActionButton
                    size="compact-xs"
                    variant="subtle"
                    disabledReason={!simple && "These rules say more than the simple form can show."}
                    onClick={() => setCopy({ ...copy, form: simple })}
                  >
                    Simple view
                  </ActionButton>
                )
              }
            >
              <ErrorNote error={all.error} />
              {source?.reviewComment && (
                <Alert color="yellow" role="note" title="Sent back">
                  {source.reviewComment}
                </Alert>
              )}
              <RuleWarnings
                // Until its zones are chosen, a preset's rules would all be read as applying everywhere.
                rules={form ? (missing.zones ? NO_RULES : rules) : copy.rules}
                mode={details.mode_id}
                onReplace={(next) =>
                  setCopy({ ...copy, form: formOf(next.flatMap((rule) => splitAtMidnight(rule))), rules: next })
                }
              />
              {form ? (
                <PresetFields
                  form={form}
                  onChange={(change) => setCopy({ ...copy, form: { ...form, ...change } })}
                  problems={problems}
                  all={all}
                  currency={currency}
                  onTarget={setTarget}
                  onDraw={() => setDrawing(true)}
                />
              ) : (
                <RuleList
                  rules={copy.rules}
                  onChange={(next) => setCopy({ ...copy, rules: next })}
                  open={target}
                  onOpen={setTarget}
                  all={all}
                  currency={currency}
                  problems={problems}
                />
              )}
            </PanelSection>
            <PanelSection title="When, and for whom">
              <DetailFields
                details={details}
                when={when}
                callOff={callOff}
                onChange={(change) => setCopy({ ...copy, details: { ...details, ...change } })}
                problems={problems}
                suggested={suggested}
              />
            </PanelSection>
          </>
        )}
      </PanelBody>
      {!choosing && (
        <PanelFooter>
          <Stack gap="xs" flex={1} miw={0}>
            <Text component="output" aria-label="In plain words" className={classes.sentence} tabIndex={0}>
              {sentence ?? `${Object.values(missing)[0]}, and the rule is said back here.`}
            </Text>
            <ErrorNote error={action.error} />
            <Group gap="xs">
              <Button loading={action.busy} onClick={() => save(canPublish ? "publish" : "submit")}>
                {canPublish ? "Review and publish" : "Submit for review"}
              </Button>
              <Button variant="default" disabled={action.busy} onClick={() => save()}>
                Save draft
              </Button>
            </Group>
          </Stack>
        </PanelFooter>
      )}
      {drawing && (
        <NewZoneDialog
          jurisdiction={details.jurisdiction}
          onClose={() => setDrawing(false)}
          onDone={(id) => setCopy(toggleZone(copy, 0, id))}
        />
      )}
    </MapPage>
  );
}
