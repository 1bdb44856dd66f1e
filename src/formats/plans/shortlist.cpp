#include "formats/plans/shortlist.hpp"

namespace geograph::detail {
namespace {

/// It bounds the plans that are built to be tested for scatter.
constexpr std::size_t longest_shortlist = 8;

bool is_better(const Scored& a, const Scored& b) { return a.score.beats(b.score); }

/// Long ids that fit as well are a rival to the numbers of a GIS, whatever the header says.
bool challenges_numbers(const Scored& second, const Scored& first) {
  return is_by_gis_numbers(first.reading) && !second.reading.index->has_small_numbers() &&
         second.score.is_conclusive() && second.score.fit >= closeness * first.score.fit;
}

bool is_close(const Scored& second, const Scored& first) {
  return second.score.value >= closeness * first.score.value || challenges_numbers(second, first);
}

/// Whether `second` leaves nothing over that `first` uses.
bool is_as_complete(const Score& second, const Score& first) {
  return second.fit == 1 && second.precedence.units_found >= first.precedence.units_found &&
         (second.precedence.uses_every_row || !first.precedence.uses_every_row);
}

/// Tentative readings are compared by their fit too, so that one that is trusted less is still
/// there if the first proves to be scattered.
bool may_rival(const Scored& second, const Scored& first) {
  if (second.score.grade != first.score.grade) return false;
  if (challenges_numbers(second, first)) return true;
  if (first.score.fit == 1 && !is_as_complete(second.score, first.score)) return false;
  return is_close(second, first) ||
         (!first.score.is_conclusive() && second.score.fit >= closeness * first.score.fit);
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

/// Whether a reading has the map's ids where ids usually are, and they fit perfectly, but they are
/// small numbers under no name of the map's. An index gives way to a `proof` that names single
/// units, but not to one that names their counties.
bool lacks_only_proof(const Scored& scored, const Reading& proof) {
  const auto& [reading, score] = scored;
  const TableFile& file = reading.file;
  const bool is_proof_coarse = 2 * proof.index->num_distinct() <= reading.index->num_distinct();
  const bool is_where_expected =
      reading.key.uses(leading_column(file)) ||
      (is_proof_coarse && reading.key.uses(file.first_column()) && !file.has_counting_index());
  return score.grade == Grade::tentative && score.fit == 1 &&
         reading.index->key().source == MapKey::Source::ids && is_where_expected;
}

/// Whether a conclusive reading by another column gives the same units, and no more.
bool bears_out(const Scored& proof, const Reading& reading) {
  return proof.score.is_conclusive() && proof.reading.key != reading.key &&
         proof.reading.found <= reading.found && !disagree(proof.reading, reading);
}

/// Any two numberings of the units, from 1 to n, fit each other. A match is more than that if most
/// of its numbers are above n, or if they are out of order and yet list the units in the map's
/// order.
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

/// What decides among close readings, ahead of their scores. The first member that differs does.
struct Merit {
  bool is_unscattered;
  /// It is false for a reading that was kept in case the others are scattered.
  bool is_close;
  bool is_distinctive;

  friend auto operator<=>(const Merit&, const Merit&) = default;
};

}  // namespace

void Shortlist::offer(Scored offered) {
  if (!empty() && lacks_only_proof(first(), offered.reading) &&
      bears_out(offered, first().reading)) {
    promote_first(offered.score);
  } else {
    const auto place = std::ranges::upper_bound(readings_, offered, is_better);
    readings_.insert(place, std::move(offered));
  }
  keep_only_rivals();
}

/// A population that both sides have may tell nearly every unit apart. That proves the ids right,
/// but they remain the key.
void Shortlist::promote_first(const Score& proof) {
  readings_[0].score.grade = proof.grade;
  readings_[0].score.value = proof.value;
}

double Shortlist::least_fit_to_rival(double trust) const {
  if (empty() || !first().score.is_conclusive()) return 0;
  const double by_score = closeness * first().score.value / trust;
  return is_by_gis_numbers(first().reading) ? std::min(by_score, closeness * first().score.fit)
                                            : by_score;
}

void Shortlist::keep_only_rivals() {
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
  std::vector<Merit> merits;
  merits.reserve(readings_.size());
  for (const Scored& scored : readings_) {
    const Reading& reading = scored.reading;
    merits.push_back({.is_unscattered = !request.is_scattered || !request.is_scattered(reading),
                      .is_close = is_close(scored, first()),
                      .is_distinctive = is_distinctive(reading)});
  }
  const auto winner = readings_.begin() + (std::ranges::max_element(merits) - merits.begin());
  std::rotate(readings_.begin(), winner, winner + 1);
  const auto is_far = [&](const Scored& other) { return !is_close(other, first()); };
  readings_.erase(std::remove_if(readings_.begin() + 1, readings_.end(), is_far), readings_.end());
  return std::move(readings_);
}

}  // namespace geograph::detail
