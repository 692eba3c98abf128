import { z } from "zod";
import { ROLES } from "./permissions";

export const LEAST_PASSWORD_LENGTH = 10;

export const passwordSchema = z
  .string()
  .min(LEAST_PASSWORD_LENGTH, `must be at least ${LEAST_PASSWORD_LENGTH} characters`)
  .max(1024, "must be at most 1024 characters");

export const roleSchema = z.enum(ROLES, "must be viewer, planner or admin");

export const emailSchema = z.string().trim().toLowerCase().max(254).pipe(z.email("must be an email address"));
