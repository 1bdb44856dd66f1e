// What a column's name says of its contents.
#pragma once

#include <string>
#include <string_view>

namespace geograph::detail {

/// How surely a name stands for districts, from least to most.
enum class DistrictName {
  no,
  /// A kind of district, such as WARD, CD118FP or SEN_DIST.
  kind,
  /// DISTRICT and some other word that is not a figure, such as DISTRICT_NEW.
  qualified,
  /// Such as DISTRICT_NO or DISTRICT20.
  numbered,
  /// DISTRICT, DIST or ASSIGNMENT.
  plain
};

DistrictName as_district_name(std::string_view name);

/// Whether it is called something like DISTRICT_POP or TYPE, which tell of a district and name
/// none.
bool names_property(std::string_view name);

/// Whether it is called something like COUNTY or TOWN_NAME, which say where a unit is.
bool names_place(std::string_view name);

/// Whether both name one kind of place, as "County" and COUNTYFP20 do, and not in different years.
bool names_same_place(std::string_view a, std::string_view b);

/// Whether it is called something like UNIT, PCT_NO or BlockID, which tell units apart.
bool names_key(std::string_view name);

/// Whether it is called something like POP or AREA, which measure a unit and do not name it.
bool names_figure(std::string_view name);

/// Whether it is called something like Rank or POP_RANK, which number the units by some figure.
bool names_rank(std::string_view name);

/// Whether it is called something like ROW or NODE, which go by a unit's place in the map's file.
bool names_rows(std::string_view name);

/// Whether it is called something like ID, No. or #, under which a table may number its own lines.
bool names_running_number(std::string_view name);

/// Whether a row that starts with this cell adds up the others, as "Grand Total" does.
bool names_totals(std::string_view cell);

/// Whether it is called something like OBJECTID or Shape_Area, which a GIS fills in by itself.
bool is_added_by_gis(std::string_view name);

/// Whether it is called something like SEATS or MEMBERS.
bool names_seats(std::string_view name);

/// Only the letters, in lower case: TRACTCE20 and "Block Group" give tractce and blockgroup.
std::string letters_of(std::string_view name);

/// Whether `letters` is one of `stems` followed by one of `endings`, or by nothing.
bool is_formed_from(std::string_view letters, std::initializer_list<std::string_view> stems,
                    std::initializer_list<std::string_view> endings);

}  // namespace geograph::detail
