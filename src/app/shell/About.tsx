import { NotebookPen } from "lucide-react";
import { Popover } from "radix-ui";
import { useRef } from "react";
import { IconButton } from "../forms/buttons.tsx";
import { useStudio } from "../store.ts";
import { ScaleForm } from "./ScaleForm.tsx";

/** Sets the title or the description. An empty one is left out of the document. */
export function setWording(key: "title" | "description", typed: string): void {
  const text = typed.trim();
  useStudio.getState().edit((scenario) => {
    const { [key]: old = "", ...rest } = scenario;
    if (text === old) return scenario;
    return text ? { ...scenario, [key]: text } : rest;
  });
}

/** Edits the title and the description, which are kept however the popover is closed. */
export function AboutButton() {
  const title = useStudio(({ scenario }) => scenario.title);
  const description = useStudio(({ scenario }) => scenario.description);
  const titleInput = useRef<HTMLInputElement>(null);
  const descriptionInput = useRef<HTMLTextAreaElement>(null);
  function keep() {
    if (titleInput.current) setWording("title", titleInput.current.value);
    if (descriptionInput.current) setWording("description", descriptionInput.current.value);
  }
  return (
    <Popover.Root onOpenChange={keep}>
      <Popover.Trigger asChild>
        <IconButton icon={NotebookPen} label="Edit the title and description" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popover about-form nokey"
          aria-label="About this scenario"
          sideOffset={6}
          collisionPadding={8}
        >
          <label>
            Title
            <input ref={titleInput} defaultValue={title} placeholder="Untitled circuit" />
          </label>
          <label>
            Description
            <textarea
              ref={descriptionInput}
              rows={5}
              defaultValue={description}
              placeholder="What to look at, and what to try"
            />
          </label>
          <ScaleForm />
          <Popover.Close className="primary">Done</Popover.Close>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
