#include "formats/tables/column_names.hpp"

#include <array>

#include "formats/common/text.hpp"

namespace geograph::detail {
namespace {

bool has_word(std::string_view letters, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words,
                             [&](std::string_view word) { return letters.find(word) != npos; });
}

/// Such as "county" for COUNTYFP20; empty if the name is not that of a place.
std::string_view kind_of_place(std::string_view name) {
  const std::string letters = letters_of(name);
  for (const std::string_view kind :
       {"state", "county", "cnty", "parish", "borough", "city", "town", "township", "municipality",
        "muni", "place", "cousub", "tract", "blockgroup", "block", "precinct", "vtd", "zip",
        "name"}) {
    if (is_formed_from(letters, {kind}, {"fp", "fips", "ce", "st", "id", "code", "name"}))
      return kind;
  }
  return {};
}

/// In lower case: the no of PCT_NO and "Pct No.", or the id of BlockID20.
std::string last_word_of(std::string_view name) {
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  std::string word;
  char before = ' ';
  for (const char c : name) {
    const bool goes_on = is_lower(before) ? is_lower(c) : is_upper(before);
    if (is_upper(c) || is_lower(c)) {
      if (!goes_on) word.clear();
      word += c;
    }
    before = c;
  }
  return lower_case(word);
}

/// What is run together with ID or NO, as in PCTNO, UNIQUEID and UID.
bool is_stem_of_key(std::string_view letters) {
  return letters.size() == 1 || !kind_of_place(letters).empty() ||
         is_formed_from(letters,
                        {"unit", "row", "node", "pct", "prec", "ward", "dist", "district", "geo",
                         "gis", "object", "unique", "global", "join", "blk"},
                        {});
}

}  // namespace

bool names_property(std::string_view name) {
  return has_word(letters_of(name), {"pop", "tot", "area", "dev", "vap", "size", "count", "pct",
                                     "vote", "share", "perim", "type"}) ||
         names_seats(name);
}

std::string letters_of(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char c) { return c < 'a' || c > 'z'; });
  return letters;
}

bool is_formed_from(std::string_view letters, std::initializer_list<std::string_view> stems,
                    std::initializer_list<std::string_view> endings) {
  return std::ranges::any_of(stems, [&](std::string_view stem) {
    return letters == stem || (letters.starts_with(stem) &&
                               std::ranges::count(endings, letters.substr(stem.size())) > 0);
  });
}

DistrictName as_district_name(std::string_view name) {
  const std::string letters = letters_of(name);
  const std::initializer_list<std::string_view> endings{"n",  "no",   "nbr",  "num", "number",
                                                        "id", "name", "code", "fp",  "st"};
  if (names_property(name)) return DistrictName::no;
  if (is_formed_from(lower_case(name), {"district", "dist", "assignment"}, {}))
    return DistrictName::plain;
  if (is_formed_from(letters, {"district"}, endings)) return DistrictName::numbered;
  if (letters.starts_with("district")) return DistrictName::qualified;
  const bool is_kind =
      letters.ends_with("dist") || letters.ends_with("district") ||
      is_formed_from(
          letters, {"dist",  "assignment", "plan",    "ward",     "cd",     "hd",          "sd",
                    "shd",   "ssd",        "send",    "sldu",     "sldl",   "congress",    "senate",
                    "house", "assembly",   "council", "division", "riding", "constituency"},
          endings);
  return is_kind ? DistrictName::kind : DistrictName::no;
}

bool names_place(std::string_view name) { return !kind_of_place(name).empty(); }

bool names_same_place(std::string_view a, std::string_view b) {
  const auto year_of = [](std::string_view name) {
    return name.substr(name.find_last_not_of("0123456789") + 1);
  };
  // PCT is too often a percentage to count as a place by itself.
  const auto kind_of = [](std::string_view name) -> std::string_view {
    const std::initializer_list<std::string_view> endings{"no", "nbr",  "num", "number",
                                                          "id", "code", "name"};
    if (is_formed_from(letters_of(name), {"precinct", "prec", "pct"}, endings)) return "precinct";
    if (is_formed_from(letters_of(name), {"county", "cnty"}, endings)) return "county";
    // A ward is too often a district to count as a place by itself.
    return is_formed_from(letters_of(name), {"ward"}, endings) ? "ward" : kind_of_place(name);
  };
  return !kind_of(a).empty() && kind_of(a) == kind_of(b) &&
         (year_of(a).empty() || year_of(b).empty() || year_of(a) == year_of(b));
}

bool names_key(std::string_view name) {
  const std::string letters = letters_of(name);
  const auto ends_with = [&](std::string_view end) { return letters.ends_with(end); };
  // Latino, Reid and Hickey end like keys too, so a short ending must be a word or follow a stem.
  const auto has_word_at_end = [&](std::string_view end) {
    return letters.ends_with(end) &&
           (last_word_of(name) == end ||
            is_stem_of_key(letters.substr(0, letters.size() - end.size())));
  };
  return names_place(name) ||
         is_formed_from(letters, {"unit", "row", "node", "pct", "prec", "ward"}, {}) ||
         std::ranges::any_of(std::array{"nbr", "num", "number", "code", "index", "fips"},
                             ends_with) ||
         std::ranges::any_of(std::array{"id", "no", "nr", "key"}, has_word_at_end);
}

bool names_figure(std::string_view name) { return names_property(name) && !names_key(name); }

bool names_rank(std::string_view name) {
  return is_formed_from(last_word_of(name), {"rank"}, {"ing"});
}

bool names_rows(std::string_view name) {
  return is_formed_from(letters_of(name), {"row", "node", "index"}, {"no", "num", "number"});
}

bool names_running_number(std::string_view name) {
  return name == "#" || names_rows(name) || is_added_by_gis(name) ||
         is_formed_from(letters_of(name), {"id", "n", "no", "nr", "num", "number", "line", "seq"},
                        {});
}

bool names_totals(std::string_view cell) {
  const std::string lower = lower_case(trim(cell));
  return lower == "total" || lower == "totals" || lower == "grand total" || lower == "statewide";
}

bool is_added_by_gis(std::string_view name) {
  const std::string letters = letters_of(name);
  return is_formed_from(letters, {"shape", "shapest"}, {"area", "len", "leng", "length"}) ||
         is_formed_from(letters,
                        {"objectid", "oid", "fid", "ogcfid", "origfid", "gid", "globalid", "area",
                         "perimeter"},
                        {});
}

bool names_seats(std::string_view name) {
  const std::string letters = letters_of(name);
  return has_word(letters, {"seat", "member", "magnitude", "councillors", "councilors",
                            "representatives"}) ||
         is_formed_from(letters, {"reps", "nreps", "numreps"}, {});
}

}  // namespace geograph::detail
