"""The one place that the wheel, the site and the notebooks take the version from."""

__version__ = "1.1.0"
