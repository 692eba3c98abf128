import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";

export const SCOOTERS = ["scooter_standing", "scooter_seated"];
export const PARKED = { available: [], non_operational: [], reserved: [] };

/** The rules of a preset, with only the given answers filled in. */
export const presetRules = (preset, answers = {}) => rulesOf({ ...emptyForm(preset), ...answers });
