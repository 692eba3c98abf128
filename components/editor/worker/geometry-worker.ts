import { isRefusal } from "@/lib/refusal";
import { TASKS, type TaskName } from "./tasks";

self.onmessage = async ({ data }: MessageEvent<{ name: TaskName; input: never }>): Promise<void> => {
  try {
    self.postMessage({ value: await TASKS[data.name](data.input) });
  } catch (error) {
    if (!isRefusal(error)) console.error(error);
    self.postMessage({ error: isRefusal(error) ? error.message : "The geometry could not be worked out." });
  }
};
