import { type Check, FIELD } from "./subject";

export const checkEmpty: Check = (features) =>
  features.length > 0
    ? []
    : [{ code: "empty", severity: "error", field: FIELD, message: "There is nothing on the map yet. Add an area." }];
