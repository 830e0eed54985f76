"""The paper's bijections. Importing this package makes them available as ``x.to(Class)``."""

from ._routes import register

register()
