"""Write definitions.json from Pint: `python -m grader.units.from_pint`.

Marking reads that table and not Pint itself. A command starts without building a registry, and upgrading Pint cannot
change anyone's mark.
"""

import json
from decimal import Decimal, localcontext
from typing import Any

from grader.units.precise import PRECISE
from grader.units.vocabulary import DEFINITIONS

# Pint has units of these names, but in an exercise they are letters.
_LETTERS = {"gamma", "lambda", "pi", "zeta"}


def definitions() -> dict[str, dict[str, Any]]:
    """Pint's name: the factor and offset to SI, and the powers of the base dimensions."""
    import pint

    table = {}
    with localcontext(PRECISE, prec=60):
        registry: Any = pint.UnitRegistry(non_int_type=Decimal)
        for name in sorted({registry.get_name(spelling) for spelling in registry} - _LETTERS):
            if registry._units[name].is_logarithmic:
                continue
            zero, one = (registry.Quantity(Decimal(number), name) for number in (0, 1))
            offset, step = zero.to_root_units(), (one - zero).to_root_units()
            powers = {base.strip("[]"): power for base, power in step.dimensionality.items()}
            roots = dict(step.unit_items())
            powers |= {"angle": roots.get("radian", 0), "information": roots.get("bit", 0)}
            if any(power % 1 for power in powers.values()) or step.magnitude <= 0:
                continue  # Gaussian units and signed constants
            factor = step.magnitude / Decimal(1000) ** powers.get("mass", 0)  # Pint's root is the gram
            table[name] = {
                "factor": str(PRECISE.normalize(factor)),
                **({"offset": str(PRECISE.normalize(offset.magnitude))} if offset.magnitude else {}),
                "powers": {base: int(power) for base, power in sorted(powers.items()) if power},
            }
    return table


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in definitions().items())
    DEFINITIONS.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
