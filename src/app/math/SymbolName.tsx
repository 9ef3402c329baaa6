import { greekName } from "../../expression/greek.ts";
import { symbolFor } from "../../symbolic/names.ts";
import { Tex } from "./Tex.tsx";
import "./math.css";

/** A parameter's name, as a symbol where it is Greek. */
export function SymbolName({ name }: { name: string }) {
  const { tex, text } = symbolFor(name);
  if (!greekName(name)) return <span className="mono">{name}</span>;
  return (
    <span className="symbol-name" title={name}>
      <Tex tex={tex} text={text} />
    </span>
  );
}
