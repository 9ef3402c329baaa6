import type { Formulas } from "../../analyses/figure.ts";
import { Tex } from "../math/Tex.tsx";
import { useFirstItems } from "./useFirstItems.tsx";

export function FormulasView({ formulas }: { formulas: Formulas }) {
  const [lines, more] = useFirstItems(formulas.lines, 40);
  return (
    <div className="figure-scroll" tabIndex={0} role="group" aria-label={formulas.title}>
      {lines.map(({ tex, text }, k) => (
        <div key={k} className="formula" data-text={text}>
          <Tex tex={tex} text={text} />
        </div>
      ))}
      {more}
    </div>
  );
}
