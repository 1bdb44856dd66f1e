// Gzip (RFC 1952) on top of Boost.Beast's deflate, so that the core links no compression library.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace geograph::detail {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

/// Throws IoError if that much data may not come out of that little.
void check_unpacked_size(std::uint64_t unpacked, std::uint64_t packed);

/// Appends some more bytes of a stream to the string. It returns false at the end.
using ReadMore = std::function<bool(std::string&)>;

/// Unpacks a gzip stream of any number of members, a piece at a time and in constant memory.
class GzipReader {
 public:
  /// `start` holds the bytes that have been taken from the stream already.
  GzipReader(std::string start, ReadMore read_packed);
  GzipReader(const GzipReader&) = delete;
  GzipReader& operator=(const GzipReader&) = delete;
  ~GzipReader();

  /// Appends some unpacked bytes, or returns false after the last member. Throws IoError.
  bool read_more(std::string& out);
  /// The number of packed bytes that have been unpacked.
  [[nodiscard]] std::uint64_t bytes_used() const;
  /// Once it has ended: whether something other than zeros followed the last member.
  [[nodiscard]] bool has_trailing_bytes() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Unpacks all members, within the limit of `check_unpacked_size`. Throws IoError.
std::string gunzip(std::string_view packed);
std::string gzip(std::string_view bytes);

}  // namespace geograph::detail
