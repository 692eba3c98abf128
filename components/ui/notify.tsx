import { notifications } from "@mantine/notifications";
import { IconAlertCircle, IconCheck } from "@tabler/icons-react";

/** Says that something was done. */
export function notifyDone(message: string): void {
  notifications.show({ message, color: "teal", icon: <IconCheck size={16} />, withBorder: true });
}

/** For a failure that has no place of its own on the screen. Otherwise use `ErrorNote`. */
export function notifyFailed(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  notifications.show({
    message,
    color: "red",
    icon: <IconAlertCircle size={16} />,
    withBorder: true,
    autoClose: false,
    // So that its text can be selected and copied.
    style: { pointerEvents: "auto" },
  });
}
