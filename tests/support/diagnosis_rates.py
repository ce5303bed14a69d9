"""How often each injected mistake is caught and named: `python -m tests.support.diagnosis_rates`."""

import random
from collections import Counter

import tutor
from tests.support import student
from tests.support.oracle import random_systems

NAMES = (*student.MISTAKES, "unfactored-quadratic")


def tally(name, functions=500):
    rng, counts = random.Random(name), Counter()
    for system in random_systems(functions, seed=4, sizes=(1, 2, 3, 4)):
        right = student.worked(system)
        if name == "unfactored-quadratic":
            text, answers = student.unfactored(system, rng)
        else:
            text, changed = system.text, student.MISTAKES[name](system, rng)
            if not changed or not student.differs(changed, right):
                continue
            # Later steps would be laid out on the wrong frequencies, which this student does not model.
            answers = changed if set(changed) == {"frequencies"} else right | changed
        items = tutor.check(text, student.written(answers)).items
        faults = [item for item in items if not item.earns]
        counts["injected"] += 1
        counts["caught"] += bool(faults)
        counts["named"] += any(finding.mistake == name for item in faults for finding in item.findings)
        counts["first"] += any(item.mistake == name for item in faults)
    return counts


if __name__ == "__main__":
    print("| Mistake | Injected | Caught | Named | Named first |\n| --- | --- | --- | --- | --- |")
    for mistake in NAMES:
        found = tally(mistake)
        rates = " | ".join(f"{found[key] / found['injected']:.1%}" for key in ("caught", "named", "first"))
        print(f"| `{mistake}` | {found['injected']} | {rates} |")
