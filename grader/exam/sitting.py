"""How an exam is sat: its mode, its times and its attempts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo

from grader import limits
from grader.errors import did_you_mean, shorten
from grader.exam.durations import minutes_in
from grader.files import nodes
from grader.files.nodes import Node, Problems

MODES = ("exam", "practice", "paper")
SITTING_KEYS = ("mode", "opens", "closes", "time_zone", "attempts", "timer")
_MOMENT = re.compile(r"(2\d{3})-(\d\d)-(\d\d)[ T]+(\d\d?) ?[:h] ?(\d\d)(?::(\d\d))?", re.ASCII)


@dataclass(frozen=True, slots=True)
class Sitting:
    mode: str = MODES[0]
    opens: datetime | None = None
    closes: datetime | None = None
    time_zone: tzinfo | None = None
    attempts: int | None = None  # at each question
    timer: int | None = None  # the minutes that each student has, from when they begin
    duration: int | None = None  # in minutes, if it is written as a length of time

    @property
    def is_practice(self) -> bool:
        return self.mode == "practice"

    @property
    def is_on_paper(self) -> bool:
        return self.mode == "paper"

    @property
    def has_an_end(self) -> bool:
        """Whether extra time changes anything."""
        return bool(self.timer or self.closes) and not self.is_on_paper

    @property
    def usual_minutes(self) -> float | None:
        """What a student's extra share is a share of."""
        if self.duration or not (self.opens and self.closes):
            return self.duration
        return (self.closes.timestamp() - self.opens.timestamp()) / 60


def read_sitting(fields: Mapping[str, Node], problems: Problems) -> Sitting:
    zone = problems.attempt(_read_zone, fields.get("time_zone"), None)
    opens, closes = (
        problems.attempt(lambda node: _read_moment(node, zone or UTC), fields.get(key), None)
        for key in ("opens", "closes")
    )
    # A server's own zone is often not the classroom's.
    if (timed := fields.get("opens") or fields.get("closes")) and "time_zone" not in fields:
        problems.add(timed.place, "Say where this time holds, with a line such as `time_zone: Europe/Paris`.")
    if opens and closes and closes <= opens:
        problems.add(fields["closes"].place, "`closes` must come after `opens`.")
    mode = problems.attempt(lambda node: node.one_of(MODES, "mode"), fields.get("mode"), MODES[0])
    duration = _read_duration(fields.get("duration"))
    has_timer = problems.attempt(Node.flag, fields.get("timer"), False)
    if has_timer and mode != "exam":
        problems.add(fields["timer"].place, f"Only an exam that is sat online has a timer, and `mode` is `{mode}`.")
    elif has_timer and not duration:
        message = "A timer needs a `duration` such as `45 min` or `1 h 30`, which is the same in every language."
        problems.add(fields.get("duration", fields["timer"]).place, message)
    return Sitting(
        mode=mode,
        opens=opens,
        closes=closes,
        time_zone=zone,
        attempts=problems.attempt(lambda node: node.whole(1, limits.ATTEMPTS), fields.get("attempts"), None),
        timer=duration if has_timer else None,
        duration=duration,
    )


def _read_duration(node: Node | None) -> int | None:
    """With no timer it may be any text, since it is only printed."""
    versions = [value for _, value in node.pairs()] if isinstance(node, nodes.Mapping) else [node]
    lengths = {minutes_in(each.text) if isinstance(each, nodes.Scalar) else None for each in versions}
    return lengths.pop() if len(lengths) == 1 else None


def _read_zone(node: Node) -> tzinfo:
    from zoneinfo import ZoneInfo, available_timezones

    # `EST` never changes to summer time, and `Etc/GMT+1` is an hour behind.
    known = {name for name in available_timezones() if "/" in name and not name.startswith("Etc/")} | {"UTC"}
    typed = node.string().replace(" ", "_").lower()
    if name := next((name for name in known if name.lower() == typed), None):
        return ZoneInfo(name)
    city = sorted(name for name in known if name.lower().endswith(f"/{typed}"))
    hint = f" Did you mean `{city[0]}`?" if city else did_you_mean(typed, known) if "/" in typed else ""
    raise node.fault(
        f"Unknown time zone `{shorten(node.string())}`.{hint} It names a city, as in Europe/Paris or America/Toronto."
    )


def _read_moment(node: Node, zone: tzinfo) -> datetime:
    match = _MOMENT.fullmatch(node.string())
    if not match:
        raise node.fault(f"Write the day and the time as in `2027-01-15 14:00`, not `{shorten(node.string())}`.")
    year, month, day, hour, minute, second = (int(part or 0) for part in match.groups())
    try:
        moment = datetime(year, month, day, hour, minute, second, tzinfo=zone)
    except ValueError:
        raise node.fault(f"`{node.string()}` does not exist. Write year-month-day, and 23:59 at the latest.") from None
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        raise node.fault(f"The clocks change at `{node.string()}`. Choose another time.")
    return moment
