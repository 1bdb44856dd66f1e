#include "formats/matching/search/ranking.hpp"

#include <limits>

#include "formats/tables/scorecard.hpp"

namespace geograph::detail {
namespace {

/// It bounds the memory where many columns fit. A warning names only one close second of each kind.
constexpr std::size_t most_leaders = 16;

/// Several keys often match the rows in the very same way, and only the best need be kept.
bool is_same_match(const Reading& a, const Reading& b) {
  return is_same_way_round(a, b) && a.file.layout().header == b.file.layout().header &&
         a.units == b.units && std::ranges::equal(a.index->ids().firsts(), b.index->ids().firsts());
}

}  // namespace

void Ranking::add(Scored scored) {
  const auto is_outdone_by = [&](const Scored& other) {
    return other.score.points() >= scored.score.points() &&
           other.score.points_undoubted >= scored.score.points_undoubted &&
           is_same_match(other.reading, scored.reading);
  };
  if (std::ranges::any_of(leaders_, is_outdone_by)) return;
  const double points = scored.score.points();
  const auto place = std::ranges::upper_bound(leaders_, points, std::greater{},
                                              [](const Scored& s) { return s.score.points(); });
  leaders_.insert(place, std::move(scored));
  std::erase_if(leaders_, [to_beat = points_to_beat()](const Scored& other) {
    return other.score.points_undoubted <= to_beat;
  });
  if (leaders_.size() > most_leaders) leaders_.pop_back();
}

double Ranking::points_to_beat() const {
  return leaders_.empty() ? std::numeric_limits<double>::lowest()
                          : leaders_[0].score.points() - close_margin;
}

}  // namespace geograph::detail
