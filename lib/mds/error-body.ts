import type { Refusal } from "@/lib/refusal";

export interface ErrorBody {
  error: string;
  error_description: string;
  error_details: string[];
}

export function errorBody({ code, message, details }: Refusal): ErrorBody {
  return { error: code, error_description: message, error_details: details.length > 0 ? details : [message] };
}

export const SERVER_ERROR_BODY: ErrorBody = {
  error: "server_error",
  error_description: "Something went wrong on the server.",
  error_details: ["The server's log has the cause."],
};
