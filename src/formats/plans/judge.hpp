// Scores one reading of a table against a map.
#pragma once

#include "formats/plans/contradiction.hpp"
#include "formats/plans/fit.hpp"

namespace geograph::detail {

/// In fewer rows, any small numbers fit by chance as easily as a count does.
inline constexpr std::size_t least_telling_rows = 3;

/// What a file's key is matched with, from the least likely to the most.
enum class Target {
  /// Numbers that the map does not have. Any numbering of its units fits them.
  row_numbers,
  column,
  /// On a map that has none, its row numbers from 0 are its ids in a first column or a data frame.
  ids
};

/// Of two scores, the one of the higher grade is better; then the stronger.
struct Score {
  /// Chance does not explain the match.
  bool is_conclusive = false;
  /// The fit times the trust in the pair of keys.
  double strength = 0;
  /// From 0 to 1, which is a key that leaves nothing over on one side and repeats on one at most.
  double fit = 0;
  Target target = Target::row_numbers;
  /// How far the key is from where one is expected. It settles ties.
  Index place = 0;
  std::optional<Contradiction> contradiction{};

  /// A reading is no rival to one of a higher grade, whatever their strengths.
  [[nodiscard]] std::pair<bool, bool> grade() const { return {is_conclusive, !contradiction}; }
};

/// Judges readings against one map. The map and the request must outlive it.
class Judge {
 public:
  Judge(const Map& map, const Request& request)
      : map_(map), request_(request), has_ids_(!has_row_numbers(map)) {}

  [[nodiscard]] KeyPair pair_of(const TableFile& file, const Key& key, const MapKey& map_key) const;
  /// Nothing if it finds too few units for its kind. `is_known_key` says that the file's key fits
  /// another of the map's already, so that it needs no more support than a first column.
  [[nodiscard]] std::optional<Score> score(const Reading& reading, bool is_known_key) const;

 private:
  [[nodiscard]] KeyPair pair_of(const Reading& reading) const;
  [[nodiscard]] bool comes_before_index(const Reading& reading) const;
  [[nodiscard]] Target target_of(const Reading& reading) const;
  [[nodiscard]] Index place_of(const Reading& reading) const;
  [[nodiscard]] bool rests_on_order(const Reading& reading, const Fit& fit) const;

  const Map& map_;
  const Request& request_;
  bool has_ids_;
};

}  // namespace geograph::detail
