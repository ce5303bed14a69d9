import random

import pytest

from tutor.exact import dense
from tutor.exact.real import ONE, Real
from tutor.exact.real_roots import frequencies


def test_polynomials_built_from_their_roots():
    """Roots that are powers of two, repeated or placed symmetrically land on the ends of intervals."""
    rng = random.Random(6)
    for _ in range(300):
        roots = rng.choices(
            ["0.125", "0.25", "0.5", "1", "1.000001", "2", "4", "8", "1e-9", "1e12"], k=rng.randint(1, 6)
        )
        factors = [(-(Real.of(root) ** 2), ONE) for root in roots] + [(Real.of(3), ONE)] * rng.randint(0, 2)
        assert frequencies(dense.multiply(*factors)) == pytest.approx(
            sorted(map(float, set(roots))), rel=1e-12
        )
