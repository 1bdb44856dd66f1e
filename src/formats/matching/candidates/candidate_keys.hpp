// Lists the pairs of keys that could match a table with a map. It judges none of them.
#pragma once

#include "formats/matching/readings/keys.hpp"
#include "formats/tables/table_file.hpp"

namespace geograph::detail {

/// It bounds the work on wide tables, whose ids are seldom far to the right.
inline constexpr Index most_headings = 1024;
/// A key has up to as many parts as a block's GEOID.
inline constexpr Index most_parts = 4;

/// One of the map's keys, and those of the file that are to be tried against it.
struct Candidates {
  MapKey of_map;
  std::vector<Key> of_file;
};

/// The file's columns, and the parts of a Census id, against the map's ids, its other columns and
/// its row numbers. If `ReadOptions` chose the ids, against those alone.
std::vector<Candidates> list_single_keys(const TableFile& file, const Map& map);

/// Keys that cost more to try: shared columns together, names in other spellings, the starts of the
/// map's GEOIDs, and runs of the file's columns that spell the map's ids, which `own` indexes.
std::vector<Candidates> list_derived_keys(const TableFile& file, const Map& map,
                                          const UnitIndex& own);

/// Whether a key leaves the table another column, and any that is plainly named for districts. A
/// ward may be a part of a precinct's name.
bool leaves_districts(const Key& key, const TableFile& file);

/// By the headings alone, to show what a table has that matches nothing.
std::optional<Key> key_by_headings(const TableFile& file, const Map& map);

/// Whether a heading is that of the map's ids, or both are like GEOID.
bool names_ids(std::string_view heading, const Map& map);

}  // namespace geograph::detail
