import { COMMAND_LINE } from "@/lib/access/actor";
import { changeThroughApi, previewChange } from "@/lib/adapters/change-dates";
import { changeSettings } from "@/lib/adapters/change-settings";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { deleteJurisdiction } from "@/lib/adapters/delete-jurisdiction";
import { endPolicy } from "@/lib/adapters/end-policy";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { requestChange } from "@/lib/adapters/requests";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { importFiles } from "@/lib/imports/import-files";
import { importRules } from "@/lib/imports/rules/import-rules";
import { cancelProposal, rescheduleProposal } from "@/lib/proposals/amend";
import { previewProposal, previewSketch } from "@/lib/proposals/preview";
import { publishAtOnce, publishStoredProposal } from "@/lib/proposals/publish";
import { gbfsFile, gbfsRule, gbfsZone } from "../gbfs";
import { file } from "../map-files";
import { propose } from "../proposals";
import { bowTie } from "../shapes";
import { author, freshShape, KINDS } from "./kinds";

// Each way in is the use case that its route or command calls: `(call) => answer`, where `call` has the `app`, the
// `actor`, the `change`, whether it `isFaulty`, what is `acknowledged`, and `meanwhile`, to run once it has been shown.

const each = (kinds, ask) => Object.fromEntries(kinds.map((kind) => [kind, ask]));
const AMENDMENTS = ["move decision", "call off decision"];
const CHANGES = Object.keys(KINDS).filter((kind) => !AMENDMENTS.includes(kind));
const PLANS = CHANGES.filter((kind) => /^(cancel|reschedule|correct|change-members) /.test(kind));

async function asProposal({ app, actor, change, acknowledged, meanwhile }) {
  const id = await propose(app, [change], {}, author);
  try {
    const { basis } = await previewProposal(app, author, id);
    await meanwhile();
    return await publishStoredProposal(app, actor, id, { basis, acknowledged });
  } finally {
    await app.db.write(author, ({ tx }) => tx.proposalChange.deleteMany({ where: { proposalId: id } }));
  }
}

async function asSketch({ app, actor, change, acknowledged, meanwhile }) {
  const sketch = change.amends ? change : { changes: [change] };
  const { basis } = await previewSketch(app, author, sketch);
  await meanwhile();
  return publishAtOnce(app, actor, { ...sketch, basis, acknowledged });
}

async function asAmendment({ app, actor, change, acknowledged, meanwhile }) {
  const { basis } = await previewSketch(app, author, change);
  await meanwhile();
  const { id, effective_date } = change.amends;
  return (effective_date ? rescheduleProposal : cancelProposal)(app, actor, id, {
    effective_date,
    basis,
    acknowledged,
  });
}

const revising =
  (manner) =>
  async ({ app, actor, change: { id, fields } }) => {
    const today = (await jurisdictionsAt(app.db.read)).find(({ jurisdiction_id }) => jurisdiction_id === id);
    return updateJurisdiction(app, actor, id, { ...today, ...fields }, manner);
  };

const JURISDICTIONS = {
  "create jurisdiction": ({ app, actor, change }) => createJurisdictions(app, actor, change.fields),
  "delete jurisdiction": ({ app, actor, change }) => deleteJurisdiction(app, actor, change.id),
};

const shapeOf = ({ isFaulty }) => (isFaulty ? bowTie() : freshShape());
const importing = (actorOf) => ({
  "publish geography": (call) =>
    importFiles(call.app, actorOf(call), [file(shapeOf(call), "zones.geojson")], {
      publish: true,
      jurisdiction: "home",
    }),
  "publish policy": (call) => {
    const zones = gbfsFile([gbfsZone(shapeOf(call), [gbfsRule(false, false, false)])]);
    return importRules(call.app, actorOf(call), [file(zones, "geofencing_zones.json")], {
      publish: true,
      jurisdiction: "home",
    });
  },
});

const asToken = (ask) => (call) => ask({ ...call, actor: { ...call.actor, kind: "token", id: "token", role: null } });
const withTokens = (asks) => Object.fromEntries(Object.entries(asks).map(([kind, ask]) => [kind, asToken(ask)]));

/**
 * `showsFirst`: it publishes only what a preview showed. `asksFor`: the kinds whose warnings it wants acknowledged. The
 * others came before the gate, and ask for nothing new. `holdsDatabase`: whoever can run it may do anything, alone.
 */
export const WAYS = {
  "a proposal": { showsFirst: true, asksFor: CHANGES, takes: each(CHANGES, asProposal) },
  "a confirmation": { showsFirst: true, asksFor: Object.keys(KINDS), takes: each(Object.keys(KINDS), asSketch) },
  "a decision's own routes": { showsFirst: true, asksFor: AMENDMENTS, takes: each(AMENDMENTS, asAmendment) },
  "the earlier staff routes": {
    asksFor: ["publish policy"],
    takes: {
      ...each(PLANS, async ({ app, actor, change: wish }) =>
        requestChange(app, actor, { wish, basis: (await previewChange(app, author, { wish })).basis }),
      ),
      ...JURISDICTIONS,
      "publish geography": ({ app, actor, change, acknowledged }) =>
        publishGeographies(app, actor, { drafts: [change], acknowledged }),
      "publish policy": ({ app, actor, change, acknowledged }) =>
        publishPolicies(app, actor, { drafts: [change], acknowledged }),
      "retire geography": ({ app, actor, change }) => retireGeographies(app, actor, { ids: [change.id] }),
      "end policy": ({ app, actor, change }) => endPolicy(app, actor, change.id, {}),
      "revise jurisdiction": revising({ keepsPlanned: true }),
      "change time-zone": ({ app, actor, change }) => changeSettings(app, actor, { timeZone: change.timeZone }),
    },
  },
  "the MDS API": {
    asksFor: [],
    takes: withTokens({
      ...each(
        PLANS.filter((kind) => /^(cancel|reschedule) (policy|geography)/.test(kind)),
        ({ app, actor, change }) => changeThroughApi(app, actor, change, false),
      ),
      ...JURISDICTIONS,
      "publish geography": ({ app, actor, change }) =>
        publishGeographies(app, actor, { drafts: [change], acknowledged: true }, { following: "all", literal: true }),
      "publish policy": ({ app, actor, change }) =>
        publishPolicies(app, actor, { drafts: [change], acknowledged: true }, { literal: true }),
      "retire geography": ({ app, actor, change }) => retireGeographies(app, actor, { ids: [change.id] }, "all"),
      "revise jurisdiction": revising({}),
    }),
  },
  "an import": { asksFor: [], takes: importing(({ actor }) => actor) },
  "the command line": { holdsDatabase: true, asksFor: [], takes: importing(() => COMMAND_LINE) },
};
