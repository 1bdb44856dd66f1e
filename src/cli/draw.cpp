// geograph draw
#include <sstream>

#include "console.hpp"
#include "plans.hpp"

namespace geograph::cli {
namespace {

/// Reads `--zoom` as districts if it can be, and else as a box.
void read_zoom(const std::string& text, std::span<const std::string> labels,
               std::vector<DistrictId>& districts, std::optional<Rect>& box) {
  Column items("zoom");
  std::istringstream list(text);
  for (std::string item; std::getline(list >> std::ws, item, ',');) items.push_text(item);
  std::vector<double> numbers;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const auto number = items[i].number();
    if (number) numbers.push_back(*number);
    const auto found = std::ranges::find_if(labels, [&](const std::string& label) {
      return label == items[i].text() ||
             (label.starts_with('0') &&
              label.substr(std::min(label.find_first_not_of('0'), label.size() - 1)) ==
                  items[i].text());
    });
    if (found != labels.end())
      districts.emplace_back(static_cast<std::size_t>(found - labels.begin()));
  }
  if (districts.size() == items.size()) return;
  districts.clear();
  if (items.size() != 4 || numbers.size() != 4)
    throw UsageError(fmt::format(
        "--zoom {}: give districts of the plan, or a box as WEST,SOUTH,EAST,NORTH", text));
  box = Rect{{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

}  // namespace

ExitCode draw(const Arguments& arguments) {
  const JoinedMap map = load_map(arguments);
  const Assignment plan =
      arguments.plan.empty() && arguments.by.empty()
          ? Assignment{std::vector(map.region.num_units(), DistrictId::UNASSIGNED)}
          : load_plan(map, arguments).assignment;
  const Assignment groups =
      arguments.lines.empty() ? Assignment{} : groups_in(map, arguments.lines, arguments);
  std::vector<DistrictId> districts;
  DrawOptions options{.title = arguments.title, .labels = plan.labels, .lines = groups.districts};
  read_zoom(arguments.zoom, plan.labels, districts, options.zoom_box);
  options.zoom_districts = districts;
  emit(arguments,
       [&](std::ostream& out) { write_svg(out, Plan(map.region, plan.districts), options); });
  return done;
}

}  // namespace geograph::cli
