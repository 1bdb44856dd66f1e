// Sums that do not depend on the order of their terms, and do not drift.
//
// Each term is rounded once, to a fixed-point number of about 90 bits, and the rest is integer
// arithmetic. Subtracting a term therefore restores the earlier sum exactly, which lets a Plan keep
// areas and perimeters current over billions of moves.
//
// The caller must know a bound on all terms and results beforehand.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace geograph::detail {

/// A fixed-point number in two words. Adding and subtracting are exact.
struct ExactSum {
  std::uint64_t high = 0;  // Both wrap, so only the final value has to fit.
  std::uint64_t low = 0;

  void operator+=(ExactSum term) {
    high += term.high;
    low += term.low;
  }
  void operator-=(ExactSum term) {
    high -= term.high;
    low -= term.low;
  }
};

/// Converts between doubles and `ExactSum`, to within 2^-90 of a bound on terms and results.
/// Every product here is by a power of two, so fused multiply-adds change nothing.
class SumScale {
 public:
  SumScale() = default;
  explicit SumScale(double bound)
      : up_(std::ldexp(1.0, 60 - std::ilogb((std::max)(bound, 1e-280)))), down_(1 / up_) {}

  [[nodiscard]] ExactSum term(double value) const {
    const double scaled = value * up_;
    const auto high = static_cast<std::int64_t>(scaled);
    const auto low = static_cast<std::int64_t>((scaled - static_cast<double>(high)) * 0x1p30);
    return {static_cast<std::uint64_t>(high), static_cast<std::uint64_t>(low)};
  }
  [[nodiscard]] double value(ExactSum sum) const {
    return (signed_value(sum.high) + signed_value(sum.low) * 0x1p-30) * down_;
  }

 private:
  static double signed_value(std::uint64_t word) {
    return static_cast<double>(static_cast<std::int64_t>(word));
  }

  double up_ = 1;
  double down_ = 1;
};

}  // namespace geograph::detail
