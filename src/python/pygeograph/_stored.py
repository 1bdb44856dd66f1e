"""What a .ggr file keeps of a frame: its index, as the units' ids, and its CRS."""

import numpy as np
import pandas as pd
from pyproj import CRS
from pyproj.exceptions import ProjError

from . import _core
from ._crs import LON_LAT, Space, code_of, space_of_map
from ._errors import RegionError, examples, warn

# The program takes ids without a column for row numbers, so an unnamed index gets pandas' name.
_UNNAMED = "index"
# The column that marks the ids as numbers holds doubles, which are exact up to here.
_LARGEST_EXACT = 2**53
# A file of one of these names is likely the user's input, and no other program could open it.
_OTHER_FORMATS = ".shp .zip .gpkg .geojson .json .topojson .parquet .fgb .csv .region .gz".split()


def check_name(path: str) -> None:
    if path.lower().endswith(tuple(_OTHER_FORMATS)):
        raise ValueError(
            f"{path}: save writes only .ggr files. For another format, use geometry().to_file"
        )


def to_metadata(index: pd.Index, crs: CRS | None) -> _core.Metadata:
    crs_text = "" if crs is None else code_of(crs) or crs.to_wkt()
    labels = index.tolist()
    is_whole = pd.api.types.infer_dtype(labels) == "integer"
    if is_whole and index.name is None and index.equals(pd.RangeIndex(len(index))):
        return _core.Metadata([], "", crs_text)
    ids = pd.Index([str(label) for label in labels])
    if not ids.is_unique:
        raise ValueError(
            f"a file keeps labels as text, in which {examples(ids[ids.duplicated()])} would "
            "repeat. Build the region with other labels, or use pickle"
        )
    name = _UNNAMED if index.name is None else str(index.name)
    metadata = _core.Metadata(ids.tolist(), name, crs_text)
    if is_whole and max(map(abs, labels)) <= _LARGEST_EXACT:
        metadata.add_id_numbers(np.array(labels, dtype=np.float64))
    return metadata


def index_of(metadata: _core.Metadata, built: _core.Region, path: str) -> pd.Index:
    ids = [text.decode(errors="replace") for text in metadata.ids()]
    if not ids:
        return pd.RangeIndex(built.num_units())
    name = metadata.id_column().decode(errors="replace")
    are_whole = metadata.are_ids_numbers() and all(i.removeprefix("-").isdecimal() for i in ids)
    labels = list(map(int, ids)) if are_whole else ids
    index = pd.Index(labels, name=None if name in ("", _UNNAMED) else name)
    if not index.is_unique:
        raise RegionError(
            f"{path}: its ids repeat {examples(index[index.duplicated()])}. Save it again with "
            "ids that differ"
        )
    return index


def space_of(metadata: _core.Metadata, built: _core.Region, path: str) -> Space:
    own = None if built.metric() == _core.Metric.planar else LON_LAT
    text = metadata.crs().decode(errors="replace")
    try:
        return space_of_map(CRS(text), built.metric(), built.bounds()) if text else Space(own)
    except (ProjError, RegionError):
        instead = "have no CRS" if own is None else "are in EPSG:4326"
        warn(f"{path}: pyproj cannot use its CRS, {text[:60]!r}, so its shapes {instead}")
        return Space(own)
