// Scores one reading of a table against a map.
#pragma once

#include "formats/plans/contradiction.hpp"
#include "formats/plans/precedence.hpp"

namespace geograph::detail {

/// In fewer rows, any small numbers fit by chance as easily as a count does.
inline constexpr std::size_t least_telling_rows = 3;

/// A reading is no rival to one of a higher grade, however well it fits.
enum class Grade {
  /// Chance could explain the match, and another column speaks against it.
  contradicted,
  /// Chance could explain it.
  tentative,
  conclusive
};

/// Scores are compared by their grade, then by their value, and then by their precedence.
struct Score {
  Grade grade = Grade::tentative;
  /// The fit times the trust in the pair of keys.
  double value = 0;
  Precedence precedence{};
  /// As `Fit::value`.
  double fit = 0;
  std::optional<Contradiction> contradiction{};

  [[nodiscard]] bool is_conclusive() const { return grade == Grade::conclusive; }
  [[nodiscard]] bool beats(const Score& other) const {
    return std::tie(grade, value, precedence) >
           std::tie(other.grade, other.value, other.precedence);
  }
};

/// Nothing if the reading is refused. `pair` has its keys. `is_known_key` says that the file's key
/// fits another of the map's already, so that it needs no more support than a first column.
/// O(cells), and the cost of `request.is_scattered`.
std::optional<Score> judge(const Reading& reading, const KeyPair& pair, const Request& request,
                           bool is_known_key);

}  // namespace geograph::detail
