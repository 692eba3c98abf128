import { notifications } from "@mantine/notifications";
import { IconAlertCircle, IconCheck } from "@tabler/icons-react";
import { messageOf } from "@/lib/refusal";

/** Says that something was done. */
export function notifyDone(message: string): void {
  notifications.show({ message, color: "teal", icon: <IconCheck size={16} />, withBorder: true });
}

/** For a failure that has no place of its own on the screen. Otherwise use `ErrorNote`. */
export function notifyFailed(error: unknown): void {
  notifications.show({
    message: messageOf(error),
    color: "red",
    icon: <IconAlertCircle size={16} />,
    withBorder: true,
    autoClose: false,
    // So that its text can be selected and copied.
    style: { pointerEvents: "auto" },
  });
}
