import pytest

from comity_judge.model import Model
from comity_judge.text.normalise import normalise


@pytest.fixture(scope="session")
def model():
    return Model.load(threads=1)


@pytest.fixture(scope="session")
def read(model):
    return lambda text, embed=False: model.read([normalise(text)], [embed])[0]
