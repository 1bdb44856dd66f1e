// The plans of an ensemble, one after another.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "formats/ensembles/unit_order.hpp"
#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// Consecutive units with one label.
struct Run {
  std::uint32_t label;
  std::uint32_t length;
};

/// The units that get a label.
struct Handover {
  std::uint32_t label;
  std::vector<UnitId> units;
};

/// A plan that differs from the one before it in two districts, and has the same labels in use.
struct Step {
  std::array<Handover, 2> handovers;
  /// How many times in a row the plan occurs.
  std::size_t times;
};

/// A plan as its file has it.
struct Frame {
  /// From 1.
  std::size_t number = 0;
  /// How many times in a row the plan occurs.
  std::size_t times = 1;
  /// Where it has one.
  std::string name{};
  /// A line of JSON has bytes, and BEN has runs.
  std::string bytes{};
  std::vector<Run> runs{};
  /// The plans that follow it in a TwoDelta file. `decode` leaves them out.
  std::vector<Step> steps{};
};

/// Frames are read in turn, and decoded on any thread. All calls throw IoError.
class PlanStream {
 public:
  /// Tells the format by the content. `order` is for plans that have no ids. The map and the
  /// options must outlive the stream.
  static std::unique_ptr<PlanStream> open(const std::filesystem::path& path, const Map& map,
                                          const UnitOrder& order, const TableOptions& options,
                                          Warnings& warnings);
  PlanStream() = default;
  PlanStream(const PlanStream&) = delete;
  PlanStream& operator=(const PlanStream&) = delete;
  virtual ~PlanStream() = default;

  /// Nothing at the end.
  virtual std::optional<Frame> next() = 0;
  /// The districts that have a unit, numbered in the order of their labels.
  virtual void decode(const Frame& frame, Assignment& out) const = 0;
  [[nodiscard]] virtual double share_read() const = 0;
};

}  // namespace geograph::detail
