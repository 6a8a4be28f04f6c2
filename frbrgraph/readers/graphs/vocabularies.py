"""The vocabularies that are read as records. A new one is added here."""

from frbrgraph.readers.graphs.bibframe.mapping import BIBFRAME
from frbrgraph.readers.graphs.schema import Schema
from frbrgraph.readers.graphs.wemi.vocabularies import FRBR, LRM, LRMOO, RDA

SCHEMA = Schema([BIBFRAME, RDA, LRM, LRMOO, FRBR])
