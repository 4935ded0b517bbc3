"""An orbit or a cycle read as a table, with a column for time and one for each variable."""

from collections.abc import Iterator

from mutualism.equations.system import Array
from mutualism.errors import ModelError

TIME = "t"  # no variable can have this name


class NoSuchColumn(ModelError, KeyError):
    __str__ = ModelError.__str__  # a KeyError would put the message in quotes


class Columns:
    variables: tuple[str, ...]
    times: Array
    states: Array

    def keys(self) -> tuple[str, ...]:
        return (TIME, *self.variables)

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, name: str) -> Array:
        if not isinstance(name, str) or name not in self.keys():
            raise NoSuchColumn(f"There is no column {name!r}. Choose from {', '.join(self)}.")
        return self.times if name == TIME else self.states[:, self.variables.index(name)]
