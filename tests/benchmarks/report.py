"""Printing a measure beside its limit."""

missed = []


def report(name, value, detail, *, most=None, least=None, aim=None, unit="x"):
    met = value <= most if least is None else value >= least
    limit = f"at most {most}" if least is None else f"at least {least}"
    goal = f"{limit}{unit}" + (f", aim {aim}{unit}" if aim else "")
    print(
        f"{'ok  ' if met else 'MISS'} {name:34}{value:9,.2f}{unit:3} ({goal}; {detail})", flush=True
    )
    if not met:
        missed.append(name)
