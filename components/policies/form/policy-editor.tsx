"use client";

import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import dynamic from "next/dynamic";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAllZones } from "@/components/catalog/use-all-zones";
import { shortTitle } from "@/components/publishing/add-controls";
import { useEmptyDateWords } from "@/components/publishing/proposal-notes";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelFooter, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_POLICIES, policyPath } from "@/components/ui/paths";
import { allUnderstood } from "@/components/ui/understood";
import type { Mode } from "@/lib/mds/modes";
import { joinAtMidnight, splitAtMidnight } from "@/lib/mds/policy/hours";
import { emptyForm, formOf, rulesOf } from "@/lib/mds/policy/preset-form";
import { PRESETS, type PresetName } from "@/lib/mds/policy/presets";
import type { PolicyDetails } from "@/lib/policies/read";
import classes from "../policies.module.css";
import { DetailFields } from "./detail-fields";
import { PickingMap } from "./picking-map";
import { PresetFields } from "./preset-fields";
import { PresetPicker } from "./preset-picker";
import { RuleList } from "./rule-list";
import { RuleWarnings } from "./rule-warnings";
import { usePolicyForm } from "./use-policy-form";
import { asPreset, toggleZone, withCaps } from "./working-copy";

// The drawing map is heavy, and most policies name zones that exist.
const NewZoneDialog = dynamic(async () => (await import("./new-zone-dialog")).NewZoneDialog);

interface PolicyEditorProps {
  /** The draft to edit, or the published policy to write the next version of. */
  source?: PolicyDetails;
  /** A policy to duplicate. */
  original?: PolicyDetails;
  /** The kinds of service to offer. */
  modes: Mode[];
}

export function PolicyEditor({ source, original, modes }: PolicyEditorProps): ReactNode {
  const { units } = useAgency();
  const canPublish = usePublishesOwnWork();
  const givenZone = useSearchParams().get("zone");
  const all = useAllZones();
  const {
    copy,
    setCopy,
    when,
    whenChoices,
    callOff,
    rows,
    rules,
    checked,
    currency,
    sentence,
    missing,
    retiredIds,
    problems,
    suggested,
    proposal,
    writtenWith,
    action,
    save,
  } = usePolicyForm(source, all, original);
  const emptyDate = useEmptyDateWords(proposal);
  const { form, details } = copy;
  const [choosing, setChoosing] = useState(!source && !original);
  const [target, setTarget] = useState(0);
  const [drawing, setDrawing] = useState(false);

  function choose(preset: PresetName, advanced = false): void {
    const chosen = asPreset(form ?? { ...emptyForm(preset), zones: givenZone ? [givenZone] : [] }, preset, units);
    const single = withCaps(copy, null);
    if (advanced) setCopy({ ...single, form: null, rules: joinAtMidnight(form ? rules : rulesOf(chosen)) });
    else if (preset !== form?.preset) setCopy({ ...single, form: chosen });
    setChoosing(false);
    setTarget(0);
  }

  // The generated words name the zones.
  const isLoading = !all.loaded && !all.error;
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
    : "New rule";
  const givenName = (all.byId.get(givenZone ?? "") ?? all.sets.get(givenZone ?? ""))?.name;
  return (
    <MapPage map={map} wide>
      <PanelHeader
        title={title}
        description={
          writtenWith.length > 0 &&
          `To be published with the ${formatCount(writtenWith.length, "draft")} that you just saved.`
        }
        back={source ? { href: policyPath(source.id), label: "Back without saving" } : BACK_TO_POLICIES}
      />
      <PanelBody flush>
        {choosing ? (
          <PanelSection title={givenName && !form ? `What should apply in ${givenName}?` : "What should apply?"}>
            <PresetPicker onPick={choose} onOwnRules={() => choose("no-riding", true)} />
          </PanelSection>
        ) : (
          <>
            <PanelSection
              title={form ? PRESETS[form.preset].label : "Clauses"}
              action={
                form ? (
                  <Group gap={2}>
                    <Button size="compact-xs" variant="subtle" onClick={() => allUnderstood() && setChoosing(true)}>
                      Change the kind
                    </Button>
                    <ActionButton
                      size="compact-xs"
                      variant="subtle"
                      disabledReason={
                        copy.caps !== null && "It shows one rule, and the table is one for each provider."
                      }
                      onClick={() => allUnderstood() && choose(form.preset, true)}
                    >
                      Advanced view
                    </ActionButton>
                  </Group>
                ) : (
                  <ActionButton
                    size="compact-xs"
                    variant="subtle"
                    disabledReason={!simple && "These clauses say more than the simple form can show."}
                    onClick={() => allUnderstood() && setCopy({ ...copy, form: simple })}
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
              {retiredIds.length > 0 && (
                <Alert color="gray" role="note">
                  {retiredIds.length === 1
                    ? "Its zone has retired. Saving draws it again as a new zone, which is published with this rule."
                    : "Its zones have retired. Saving draws them again as new zones, which are published with this rule."}
                </Alert>
              )}
              <RuleWarnings
                // Until its zones are chosen, a preset's rules would all be read as applying everywhere.
                rows={missing.zones ? [] : rows}
                fields={checked}
                onReplace={(next) =>
                  setCopy({ ...copy, form: formOf(next.flatMap((rule) => splitAtMidnight(rule))), rules: next })
                }
              />
              {form ? (
                <PresetFields
                  form={form}
                  onChange={(change) => setCopy({ ...copy, form: { ...form, ...change } })}
                  caps={copy.caps}
                  onCaps={details.prev_policies?.length ? undefined : (caps) => setCopy(withCaps(copy, caps))}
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
                whenChoices={whenChoices}
                callOff={callOff}
                emptyDate={emptyDate}
                modes={modes}
                isTable={copy.caps !== null}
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
            {proposal ? (
              <Button w="fit-content" disabled={isLoading} loading={action.busy} onClick={() => save()}>
                Save in {shortTitle(proposal)}
              </Button>
            ) : (
              <Group gap="xs">
                <Button
                  px="sm"
                  disabled={isLoading}
                  loading={action.busy}
                  onClick={() => save(canPublish ? "publish" : "submit")}
                >
                  {canPublish ? "Review and publish" : "Submit for review"}
                </Button>
                <Button variant="default" px="sm" disabled={isLoading || action.busy} onClick={() => save()}>
                  Save draft
                </Button>
                {!source && (
                  <Button variant="default" px="sm" disabled={isLoading || action.busy} onClick={() => save("another")}>
                    Add another rule
                  </Button>
                )}
              </Group>
            )}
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
