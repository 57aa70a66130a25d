"""Printing a measure beside its limit."""

missed = []


def report(name, value, detail, *, most=None, least=None, aim=None, unit="x"):
    met = (most is None or value <= most) and (least is None or value >= least)
    goals = {"at most": most, "at least": least, "aim": aim}
    goal = ", ".join(f"{word} {limit}{unit}" for word, limit in goals.items() if limit is not None)
    remark = f"{goal}; {detail}" if goal else detail
    verdict = "MISS" if not met else "ok  " if (most, least) != (None, None) else "    "
    print(f"{verdict} {name:34}{value:9,.3f}{unit:3} ({remark})", flush=True)
    if not met:
        missed.append(name)
