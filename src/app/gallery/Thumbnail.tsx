import { ChartSpline } from "lucide-react";
import { useEffect, useState } from "react";
import type { Scenario } from "../../scenario/types.ts";
import { schematicSvg } from "../canvas/export.ts";
import { useTheme, type Theme } from "../theme.ts";

/** The files in public/thumbnails, listed by the build so that a missing one is never asked for. */
declare const THUMBNAIL_FILES: string[];

async function pictureOf(name: string, scenario: Scenario, theme: Theme): Promise<string | undefined> {
  const file = `${name}.${theme}.webp`;
  if (THUMBNAIL_FILES.includes(file)) return `${import.meta.env.BASE_URL}thumbnails/${file}`;
  if (Object.keys(scenario.components ?? {}).length === 0) return undefined;
  return `data:image/svg+xml,${encodeURIComponent(await schematicSvg(scenario, theme))}`;
}

/** An example's plot; failing that its schematic, or else an icon. */
export function Thumbnail({ name, scenario }: { name: string; scenario: Scenario }) {
  const theme = useTheme();
  const [picture, setPicture] = useState<string>();
  useEffect(() => {
    pictureOf(name, scenario, theme).then(setPicture, () => setPicture(undefined));
  }, [name, scenario, theme]);
  return (
    <span className="gallery-picture">{picture ? <img src={picture} alt="" loading="lazy" /> : <ChartSpline />}</span>
  );
}
