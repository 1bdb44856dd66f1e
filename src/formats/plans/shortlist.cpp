#include "formats/plans/shortlist.hpp"

#include "formats/plans/frame_index.hpp"

namespace geograph::detail {
namespace {

/// It bounds the plans that are built to be tested for scatter.
constexpr std::size_t longest_shortlist = 8;

/// Beyond one, which may be a header. It tells an ensemble's two ways round apart.
bool leaves_rows_over(const Reading& reading) {
  return reading.file.sheet().size() > reading.found + 1;
}

/// Among equals: more units, no rows left over, a unit in each row, a key in the file's cells, the
/// likelier target, the likelier place, and agreement with the table's index.
bool is_better(const Scored& a, const Scored& b) {
  const auto rank = [](const Scored& scored) {
    const auto& [reading, score] = scored;
    return std::tuple(score.grade(), score.strength, reading.found, !leaves_rows_over(reading),
                      !reading.file.sheet().is_transposed(), !reading.key.parts.empty(),
                      score.target, none - score.place, follows_index(reading));
  };
  return rank(a) > rank(b);
}

bool is_close(const Scored& second, const Scored& first) {
  return second.score.strength >= closeness * first.score.strength;
}

/// A perfect fit has no rival in one that leaves something over. Tentative readings are compared by
/// their fit, so that one that is trusted less is still there if the first proves to be scattered.
bool may_rival(const Scored& second, const Scored& first) {
  const bool is_as_complete =
      second.score.fit == 1 && second.reading.found >= first.reading.found &&
      (leaves_rows_over(first.reading) || !leaves_rows_over(second.reading));
  const bool fits_alike =
      !first.score.is_conclusive && second.score.fit >= closeness * first.score.fit;
  return second.score.grade() == first.score.grade() && (is_close(second, first) || fits_alike) &&
         (first.score.fit < 1 || is_as_complete);
}

/// Whether some row is another unit's in one reading than in the other.
bool disagree(const Reading& a, const Reading& b) {
  if (a.file.sheet().is_transposed() != b.file.sheet().is_transposed()) return true;
  for (Index row = std::max(a.file.first_row(), b.file.first_row()); row < a.file.sheet().size();
       ++row) {
    const UnitId in_a = a.units[row - a.file.first_row()];
    const UnitId in_b = b.units[row - b.file.first_row()];
    if (in_a != UnitId::EXTERIOR && in_b != UnitId::EXTERIOR &&
        a.index->ids().firsts()[in_b.value] != in_a && b.index->ids().firsts()[in_a.value] != in_b)
      return true;
  }
  return false;
}

/// Whether a conclusive reading only bears out a tentative one, which has the map's ids where ids
/// usually are. A population that both have may tell nearly every unit, but it is no key.
bool confirms(const Scored& conclusive, const Scored& tentative) {
  const auto& [file, key, index, units, found] = tentative.reading;
  const bool is_plain = index->key().source == MapKey::Source::ids && tentative.score.fit == 1 &&
                        key.uses(leading_column(file)) && !tentative.score.contradiction;
  return conclusive.score.is_conclusive && !tentative.score.is_conclusive && is_plain &&
         found >= conclusive.reading.found && !disagree(conclusive.reading, tentative.reading);
}

/// Whether a match is more than one numbering of the units fitting another, as any two do. Either
/// most of its ids are too large for a numbering, or they are out of order and yet list all the
/// units in the map's order.
bool is_distinctive(const Reading& reading) {
  const auto& [file, key, index, units, found] = reading;
  const std::span<const std::string_view> ids = index->ids().ids();
  std::size_t large = 0;
  std::size_t in_place = 0;
  for (Index row = 0; row < units.size(); ++row) {
    if (units[row] == UnitId::EXTERIOR) continue;
    const std::optional<double> number = parse_number(ids[units[row].value]);
    large += !number || *number > static_cast<double>(ids.size()) ? 1U : 0U;
    in_place += units[row].value == row ? 1U : 0U;
  }
  return (found >= least_telling_rows && 2 * large > reading.count_matched_rows()) ||
         (in_place == ids.size() && !counts_rows(file, key));
}

}  // namespace

void Shortlist::offer(Scored offered) {
  if (!empty() && confirms(offered, first())) {
    readings_[0].score.is_conclusive = true;
    readings_[0].score.strength = offered.score.strength;
    readings_.erase(readings_.begin() + 1, readings_.end());
    return;
  }
  const auto place = std::ranges::upper_bound(readings_, offered, is_better);
  readings_.insert(place, std::move(offered));
  std::vector<Scored> kept;
  for (Scored& scored : readings_) {
    const auto differs = [&](const Scored& other) {
      return disagree(scored.reading, other.reading);
    };
    if (kept.empty() || (kept.size() < longest_shortlist && may_rival(scored, kept[0]) &&
                         std::ranges::all_of(kept, differs)))
      kept.push_back(std::move(scored));
  }
  readings_ = std::move(kept);
}

std::vector<Scored> Shortlist::take(const Request& request) && {
  if (readings_.size() < 2) return std::move(readings_);
  std::vector<std::tuple<bool, bool, bool>> merits;
  merits.reserve(readings_.size());
  for (const Scored& scored : readings_) {
    const bool is_scattered = request.is_scattered && request.is_scattered(scored.reading);
    merits.emplace_back(!is_scattered, is_close(scored, first()), is_distinctive(scored.reading));
  }
  const auto winner = readings_.begin() + (std::ranges::max_element(merits) - merits.begin());
  std::rotate(readings_.begin(), winner, winner + 1);
  readings_.erase(std::remove_if(readings_.begin() + 1, readings_.end(),
                                 [&](const Scored& scored) { return !is_close(scored, first()); }),
                  readings_.end());
  return std::move(readings_);
}

}  // namespace geograph::detail
