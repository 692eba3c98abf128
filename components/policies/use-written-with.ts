"use client";

import { useSearchParams } from "next/navigation";
import { useState } from "react";

/** The ids of the drafts that were written just before this one, with “Add another rule”, to be published with it. */
export function useWrittenWith(): string[] {
  return useState(useSearchParams().getAll("with"))[0];
}

export function queryWith(ids: string[]): URLSearchParams {
  return new URLSearchParams(ids.map((id) => ["with", id]));
}
