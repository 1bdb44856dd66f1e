// A spreadsheet keeps the parts of an id as numbers, so the zeros in front of each are lost, and so
// is any mark between them:
//
//     19,1,960100,1000   ->   190019601001000          1,3   ->   01-003
//
// Where the map's ids have a mark, they show each part's width. Otherwise the widths are searched
// for.
#include "formats/matching/candidates/adjacent_keys.hpp"

#include <map>

namespace geograph::detail {
namespace {

/// Ids come early in a table, and this leaves room for a few columns before their four parts.
constexpr Index most_part_columns = 8;

/// Finds the widths with which a run of columns spells the map's ids, by trying every way to share
/// out the zeros that are missing on a sample of rows.
class PaddingSearch {
 public:
  PaddingSearch(const TableFile& file, const IdIndex& ids) : file_(file), ids_(ids) {
    constexpr Index sample_size = 32;
    for (Index row = 0; row < file.num_rows(); row += file.num_rows() / sample_size + 1)
      rows_.push_back(row);
  }

  /// The columns as they are written, unless some widths find more units.
  Key best_for(Index first, Index count) {
    best_ = Key(Key::Form::padded);
    for (Index c = first; c < first + count; ++c) best_.parts.push_back({c});
    most_found_ = count_found(best_);
    Key key = best_;
    std::size_t digits = 0;
    for (Key::Part& part : key.parts) {
      for (const Index row : rows_)
        part.size = std::max(part.size, value_of(file_.cell(row, part.column)).size());
      if (part.size == 0) return best_;
      digits += part.size;
    }
    // A block's id has 15 digits. The number of ways grows with the cube of the zeros to share out.
    constexpr std::size_t longest_id = 20;
    const std::size_t length = ids_.ids()[0].size();
    if (digits <= length && length <= longest_id) share_out(key, 0, length - digits);
    return best_;
  }

 private:
  [[nodiscard]] std::size_t count_found(const Key& key) const {
    std::string storage;
    return static_cast<std::size_t>(std::ranges::count_if(rows_, [&](Index row) {
      return ids_.find(key.id([&](Index c) { return file_.cell(row, c); }, storage)).has_value();
    }));
  }

  void share_out(Key key, std::size_t part, std::size_t zeros) {
    if (part + 1 < key.parts.size()) {
      for (std::size_t taken = 0; taken <= zeros; ++taken, ++key.parts[part].size)
        share_out(key, part + 1, zeros - taken);
      return;
    }
    key.parts[part].size += zeros;
    if (const std::size_t found = count_found(key); found > most_found_)
      std::tie(best_, most_found_) = std::pair(std::move(key), found);
  }

  const TableFile& file_;
  const IdIndex& ids_;
  std::vector<Index> rows_;
  Key best_;
  std::size_t most_found_ = 0;
};

/// The characters that stand between the parts of an id.
constexpr std::string_view marks = "-_/.:| ";

/// How wide each part of an id such as 01-003 is padded; 0 where it shows no padding.
std::vector<std::size_t> widths_of_parts(std::string_view id, std::string_view mark) {
  std::vector<std::size_t> widths;
  for (std::size_t at = 0; at < id.size() && widths.size() <= most_parts;) {
    const std::string_view part = id.substr(at, id.find(mark, at) - at);
    widths.push_back(is_digits(part) && part.starts_with('0') ? part.size() : 0);
    at += part.size() + mark.size();
  }
  return widths;
}

/// The different runs of marks in an id, up to as many as a key has parts.
std::vector<std::string_view> marks_in(std::string_view id) {
  std::vector<std::string_view> runs;
  for (std::size_t at = 0;
       runs.size() < most_parts && (at = id.find_first_of(marks, at)) != npos;) {
    const std::string_view run = id.substr(at, id.find_first_not_of(marks, at) - at);
    if (std::ranges::count(runs, run) == 0) runs.push_back(run);
    at += run.size();
  }
  return runs;
}

/// The mark and the number of parts that most ids have, with each part as wide as any pads it. Its
/// columns are yet to be set.
std::optional<Key> commonest_pattern(const IdIndex& ids) {
  struct Tally {
    std::size_t ids = 0;
    Key key{Key::Form::padded};
  };
  std::map<std::pair<std::string_view, std::size_t>, Tally> patterns;
  for (const std::string_view id : ids.ids()) {
    for (const std::string_view mark : marks_in(id)) {
      const std::vector<std::size_t> widths = widths_of_parts(id, mark);
      if (widths.size() < 2 || widths.size() > most_parts) continue;
      Tally& tally = patterns[{mark, widths.size()}];
      ++tally.ids;
      tally.key.mark = mark;
      tally.key.parts.resize(widths.size());
      for (std::size_t p = 0; p < widths.size(); ++p)
        tally.key.parts[p].size = std::max(tally.key.parts[p].size, widths[p]);
    }
  }
  if (patterns.empty()) return std::nullopt;
  return std::ranges::max_element(patterns, {},
                                  [](const auto& pattern) { return pattern.second.ids; })
      ->second.key;
}

}  // namespace

std::vector<Key> adjacent_keys(const TableFile& file, const IdIndex& ids) {
  std::vector<Key> keys;
  PaddingSearch search(file, ids);
  std::optional<Key> marked = commonest_pattern(ids);
  const Index end = std::min(file.width(), file.first_column() + most_part_columns);
  for (Index first = file.first_column(); first < end; ++first) {
    for (Index count = 2; count <= most_parts && first + count <= end; ++count)
      keys.push_back(search.best_for(first, count));
    if (!marked || first + marked->parts.size() > end) continue;
    for (Index p = 0; p < marked->parts.size(); ++p) marked->parts[p].column = first + p;
    keys.push_back(*marked);
  }
  return keys;
}

}  // namespace geograph::detail
