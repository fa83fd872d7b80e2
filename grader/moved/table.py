"""What has moved or been renamed since it was released. Every path starts from `grader`."""

# A released module, and today's.
MODULES: dict[str, str] = {}

# In today's module, a released `name`, `Class.attribute` or `function(argument)`, and today's.
NAMES: dict[str, dict[str, str]] = {
    "units.typed": {
        "read_typed": "algebra.quantities.read_typed",
        "quantities_within": "algebra.quantities.quantities_within",
    },
}
