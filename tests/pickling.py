"""Loading a pickle as a careful user would."""

import io
import pickle


def loaded_from_public_names(value, *others):
    """Pickle a value in every protocol, and load it with only jsalg and ``others`` admitted."""

    class Unpickler(pickle.Unpickler):
        def find_class(self, module, name):
            assert module.partition(".")[0] in others or module == "jsalg", (module, name)
            return super().find_class(module, name)

    protocols = range(2, pickle.HIGHEST_PROTOCOL + 1)
    first, *rest = (Unpickler(io.BytesIO(pickle.dumps(value, p))).load() for p in protocols)
    assert all(repr(copy) == repr(first) for copy in rest)
    return first
