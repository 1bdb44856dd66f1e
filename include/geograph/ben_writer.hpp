/// \file
/// BenWriter: a sampler's plans in the format of binary-ensemble, which the field's tools read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <vector>

#include "geograph/error.hpp"
#include "geograph/ids.hpp"

namespace geograph {

/// Writes TwoDelta BEN, a plan at a time. A step that changes two districts takes a few bytes for
/// each run of their units, and a plan that repeats takes none. Each label is the `DistrictId`'s
/// number, from 0.
///
/// The stream must be binary, and outlive the writer; `io::write_file` gives one whose file appears
/// whole or not at all. All calls throw IoError if the stream fails.
class BenWriter {
 public:
  /// Starts a file on the stream. O(1).
  explicit BenWriter(std::ostream& out);
  BenWriter(const BenWriter&) = delete;
  BenWriter& operator=(const BenWriter&) = delete;
  /// It flushes, and a failure then shows only in the stream's state.
  ~BenWriter();

  /// Adds a plan, such as `Plan::assignment()`. It throws an IoError, and adds nothing, if the plan
  /// is empty, is not as long as the first, or has a unit that is UNASSIGNED or in a district above
  /// 65,535, as the format has no label for those. O(units).
  void write(std::span<const DistrictId> assignment);
  /// The last plan's frame is left open, in case it repeats, so the file is cut off until this or
  /// the destructor ends it. It also flushes the stream. More plans may follow.
  void flush();

 private:
  void check(std::span<const DistrictId> assignment) const;
  void end_frame();

  std::ostream& out_;
  std::vector<DistrictId> last_;
  /// The count of repeats that the last frame still lacks; 0 once it is written.
  std::uint16_t times_ = 0;
  std::size_t num_plans_ = 0;
  /// The frames since the last that had a whole plan.
  std::size_t num_changes_ = 0;
};

}  // namespace geograph
