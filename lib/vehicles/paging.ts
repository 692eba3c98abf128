import { z } from "zod";

const PAGE_SIZE = 25;

export const pageSchema = z.coerce.number().int().min(1).default(1);

export interface Paged<Row> {
  rows: Row[];
  total: number;
  /** From 1. */
  page: number;
  pages: number;
}

/** Lists here shrink between two requests, so a page past the end is the last. */
export function pageOf<Row>(all: Row[], wanted: number): Paged<Row> {
  const pages = Math.max(1, Math.ceil(all.length / PAGE_SIZE));
  const page = Math.min(wanted, pages);
  return { rows: all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), total: all.length, page, pages };
}
