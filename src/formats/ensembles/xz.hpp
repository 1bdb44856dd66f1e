// Unpacking xz, where geograph is built with liblzma.
#pragma once

#include "geograph/detail/io/gzip.hpp"

namespace geograph::detail {

inline constexpr std::string_view xz_magic{"\3757zXZ\0", 6};

/// Unpacks any number of xz streams, a piece at a time, in at most `limits::unpacked_floor` bytes
/// of memory. It is used as a `GzipReader` is.
class XzReader {
 public:
  /// Throws IoError in a build without liblzma.
  XzReader(std::string start, ReadMore read_packed);
  XzReader(const XzReader&) = delete;
  XzReader& operator=(const XzReader&) = delete;
  ~XzReader();

  /// Appends some unpacked bytes, or returns false at the end. It throws IoError only once it has
  /// given all that comes before the fault, so that the caller can say where that is.
  bool read_more(std::string& out);
  /// The number of packed bytes that have been unpacked.
  [[nodiscard]] std::uint64_t bytes_used() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace geograph::detail
