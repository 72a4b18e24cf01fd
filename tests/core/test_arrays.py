import numpy as np
import pytest

from svtools.core.arrays import number_distinct


@pytest.mark.parametrize("dtype", [np.int32, np.uint32, np.int64])
@pytest.mark.parametrize("top", [1, 255, 256, 257, 3000, 100_000, 2**31 - 1, 2**62])
def test_keys_are_numbered_as_numpy_does_whether_dense_or_sparse(top, dtype):
    keys = np.random.default_rng(0).integers(0, min(top, np.iinfo(dtype).max), 5000, dtype)
    keys = np.concatenate([keys, keys[:100]])
    distinct, place = number_distinct(keys)
    expected_distinct, expected_place = np.unique(keys, return_inverse=True)
    assert distinct.tolist() == expected_distinct.tolist()
    assert place.tolist() == expected_place.tolist()
