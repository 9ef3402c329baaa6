import { beginGesture } from "../store.ts";
import { isTextField } from "./keys.ts";

/**
 * Tells the store where one gesture ends and the next begins. A gesture is a press of the pointer with its drag, a key
 * however long it is held, or the typing in one field up to Enter or leaving it.
 */
export function followGestures(signal: AbortSignal): void {
  const early = { signal, capture: true };
  addEventListener("pointerdown", () => beginGesture(), early);
  addEventListener(
    "keydown",
    ({ repeat, target, key }) => {
      if (!repeat && !isTextField(target)) beginGesture({ keepKeyed: key.startsWith("Arrow") });
    },
    early,
  );
  // These come after the field has committed its text.
  addEventListener("keydown", ({ key, target }) => key === "Enter" && isTextField(target) && beginGesture(), {
    signal,
  });
  addEventListener("focusout", ({ target }) => isTextField(target) && beginGesture(), { signal });
}
