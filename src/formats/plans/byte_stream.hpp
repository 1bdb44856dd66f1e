// A file, plain or gzipped, as a stream of bytes.
#pragma once

#include <zlib.h>
#include <cerrno>
#include <filesystem>
#include <memory>

#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {

/// Reads from start to end in constant memory; pipes too. All calls throw IoError.
class ByteStream {
 public:
  explicit ByteStream(const std::filesystem::path& path) : file_(open(path), gzclose) {
    if (!file_) fail();
    std::error_code ignored;
    size_ = static_cast<double>(std::filesystem::file_size(path, ignored));
    gzbuffer(file_.get(), piece);
  }

  /// The next bytes, fewer only at the end. The view lasts until the next call.
  std::string_view peek(std::size_t count) {
    while (buffer_.size() - at_ < count && refill()) {
    }
    return std::string_view(buffer_).substr(at_, count);
  }
  std::string_view take(std::size_t count) {
    const std::string_view bytes = peek(count);
    at_ += bytes.size();
    return bytes;
  }
  /// With its line end. It stops soon after `most` bytes if there is none.
  std::string_view take_line(std::size_t most) {
    for (std::size_t searched = 0;;) {
      if (const std::size_t end = buffer_.find('\n', at_ + searched); end != std::string::npos)
        return take(end + 1 - at_);
      searched = buffer_.size() - at_;
      if (searched > most || !refill()) return take(searched);
    }
  }

  [[nodiscard]] double share_read() const {
    return std::clamp(static_cast<double>(gzoffset(file_.get())) / (size_ + 1), 0.0, 0.999);
  }

 private:
  static constexpr unsigned piece = 1U << 18U;

  static gzFile open(const std::filesystem::path& path) {
#ifdef _WIN32
    return gzopen_w(path.c_str(), "rb");
#else
    return gzopen(path.c_str(), "rb");
#endif
  }

  [[noreturn]] static void fail() {
    throw IoError(ErrorCode::cannot_read,
                  fmt::format("cannot be read: {}. Check the path and its permissions",
                              std::generic_category().message(errno)));
  }

  bool refill() {
    buffer_.erase(0, std::exchange(at_, 0));
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + piece);
    const int count = gzread(file_.get(), &buffer_[kept], piece);
    buffer_.resize(kept + static_cast<std::size_t>(std::max(count, 0)));
    int status = Z_OK;
    gzerror(file_.get(), &status);
    if (status == Z_ERRNO) fail();
    if (count <= 0 && status != Z_OK) throw_corrupt("the gzip data is cut off or damaged");
    return count > 0;
  }

  std::unique_ptr<gzFile_s, decltype(&gzclose)> file_;
  double size_ = 0;
  std::string buffer_;
  std::size_t at_ = 0;
};

}  // namespace geograph::detail
