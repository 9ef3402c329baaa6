import { greekName } from "../../expression/greek.ts";
import { symbolFor } from "../../symbolic/names.ts";
import "./math.css";

/** A parameter's name, as a symbol where it is Greek. It is plain text, so that the first screen needs no KaTeX. */
export function SymbolName({ name }: { name: string }) {
  const [letter, subscript] = symbolFor(name).text.split(/_(.*)/);
  if (!greekName(name)) return <span className="mono">{name}</span>;
  return (
    <span className="symbol-name" title={name}>
      {letter}
      {subscript && <sub>{subscript}</sub>}
    </span>
  );
}
