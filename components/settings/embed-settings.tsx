"use client";

import { Anchor, NativeSelect, TagsInput, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useMounted } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { Copyable } from "@/components/ui/copyable";
import { Section } from "@/components/ui/page";
import { escapeXml } from "@/lib/formats/escape-xml";
import { FIXED_WORDS } from "@/lib/words/messages";
import { SettingsForm } from "./settings-form";

interface EmbedSettingsProps {
  publicUrl?: string;
  languages: { tag: string; name: string; title: string }[];
}

function Snippet({ publicUrl, languages }: EmbedSettingsProps): ReactNode {
  const { agencyName } = useAgency();
  const [language, setLanguage] = useState("");
  const isMounted = useMounted();
  const address = `${publicUrl ?? (isMounted ? window.location.origin : "")}/embed${language && `?lang=${language}`}`;
  const { title = FIXED_WORDS.t("home.title") } = languages.find(({ tag }) => tag === language) ?? {};
  const snippet = `<iframe src="${address}" title="${escapeXml(`${title} · ${agencyName}`)}" style="width: 100%; height: 560px; border: 0" loading="lazy" allow="geolocation"></iframe>`;
  return (
    <Section title="Snippet" description="Paste this into a page of your site.">
      <NativeSelect
        label="Language"
        maw={280}
        data={[
          { value: "", label: "Each visitor's own" },
          ...languages.map(({ tag, name }) => ({ value: tag, label: name })),
        ]}
        value={language}
        onChange={(event) => setLanguage(event.currentTarget.value)}
      />
      <Copyable value={snippet} label="the snippet" />
      <Text size="sm" c="dimmed">
        To open on a certain place, date or kind of rule, set the public map up that way, and add what follows “?” in
        its address.{" "}
        <Anchor href={address} target="_blank" inherit>
          See the embed
        </Anchor>
        .
      </Text>
    </Section>
  );
}

export function EmbedSettings(props: EmbedSettingsProps): ReactNode {
  const { embedSites } = useAgency();
  const form = useForm({ initialValues: { embedSites } });
  const faults = form.values.embedSites.flatMap((site, index) => {
    const fault = form.errors[`embedSites.${index}`];
    return fault ? `“${site}”: ${fault}` : [];
  });
  return (
    <SettingsForm form={form}>
      <Snippet {...props} />
      <Section title="Who may frame it" description="No other page of Zonebook can be framed.">
        <TagsInput
          label="Sites"
          description="Leave this empty to allow any site. *.example.gov allows all its subdomains."
          placeholder="https://www.example.gov"
          splitChars={[",", " "]}
          value={form.values.embedSites}
          onChange={(sites) => {
            form.clearErrors();
            form.setFieldValue("embedSites", sites);
          }}
          error={faults.join(" ") || form.errors.embedSites}
        />
      </Section>
    </SettingsForm>
  );
}
